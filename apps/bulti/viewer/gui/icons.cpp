// The icons, as strokes, so that they are sharp at any scale.
#include "viewer/gui/widgets.h"

#include <algorithm>
#include <vector>

namespace bulti::viewer {
namespace {

/// Points on a grid of 24 by 24.
struct Stroke {
    std::vector<glm::vec2> points;
    bool filled = false;  ///< Then they make a convex shape, clockwise.
};

Stroke bar(float left, float right) {
    return {{{left, 7}, {right, 7}, {right, 17}, {left, 17}}, true};
}

std::vector<Stroke> mirrored(std::vector<Stroke> strokes) {
    for (Stroke& stroke : strokes) {
        std::ranges::reverse(stroke.points);
        for (glm::vec2& point : stroke.points) {
            point.x = 24 - point.x;
        }
    }
    return strokes;
}

std::vector<Stroke> strokes_of(Icon icon) {
    switch (icon) {
        case Icon::Play:
            return {{{{8, 6}, {18, 12}, {8, 18}}, true}};
        case Icon::Pause:
            return {bar(7, 11), bar(13, 17)};
        case Icon::Start:
            return {bar(7, 9), {{{17, 7}, {17, 17}, {9, 12}}, true}};
        case Icon::Back:
            return mirrored(strokes_of(Icon::Forward));
        case Icon::Forward:
            return {bar(7, 9), {{{11, 7}, {18, 12}, {11, 17}}, true}};
        case Icon::Loop:
            return {{{{6, 12}, {6, 10}, {8, 8}, {16, 8}}},
                    {{{15, 5}, {19, 8}, {15, 11}}, true},
                    {{{18, 12}, {18, 14}, {16, 16}, {8, 16}}},
                    {{{9, 19}, {5, 16}, {9, 13}}, true}};
        case Icon::Undo:
            return {
                {{{7, 10}, {14, 10}, {16.5F, 11}, {17.5F, 13.5F}, {16.5F, 16}, {14, 17}, {10, 17}}},
                {{{10, 6.5F}, {6.5F, 10}, {10, 13.5F}}}};
        case Icon::Redo:
            return mirrored(strokes_of(Icon::Undo));
        case Icon::Add:
            return {{{{12, 7}, {12, 17}}}, {{{7, 12}, {17, 12}}}};
        case Icon::Remove:
            return {{{{8, 8}, {16, 16}}}, {{{16, 8}, {8, 16}}}};
        case Icon::Copy:
            return {{{{6, 10}, {14, 10}, {14, 18}, {6, 18}, {6, 10}}},
                    {{{9, 7}, {17, 7}, {17, 15}}}};
        case Icon::Open:
            return {{{{8, 10}, {12, 14}, {16, 10}}}};
        case Icon::Closed:
            return {{{{10, 8}, {14, 12}, {10, 16}}}};
        case Icon::Constant:
            return {{{{7, 12}, {17, 12}}}};
        case Icon::Range:
            return {{{{7, 8}, {7, 16}}}, {{{7, 12}, {17, 12}}}, {{{17, 8}, {17, 16}}}};
        case Icon::Curve:
            return {{{{6, 17}, {10, 7}, {14, 14}, {18, 16}}}};
        case Icon::Expression:
            break;
    }
    return {{{{16, 7}, {14, 6.5F}, {12.5F, 8}, {11.5F, 16}, {10, 17.5F}, {8, 17}}},
            {{{9, 11}, {15, 11}}}};
}

}  // namespace

void draw_icon(Icon icon, const Area& area, ImU32 color) {
    constexpr float kGrid = 24.0F;
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const Stroke& stroke : strokes_of(icon)) {
        for (const glm::vec2& point : stroke.points) {
            list.PathLineTo(area.at(point.x / kGrid, point.y / kGrid));
        }
        if (stroke.filled) {
            list.PathFillConvex(color);
        } else {
            list.PathStroke(color, 0, 1.5F * area.size().y / kGrid);
        }
    }
}

}  // namespace bulti::viewer
