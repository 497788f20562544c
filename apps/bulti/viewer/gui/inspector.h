// A row for each field of the selected table. It knows no key but `name`: the format's tables of
// fields say what there is.
#pragma once

#include "viewer/gui/value_editor.h"
#include "viewer/model/workspace.h"

namespace bulti::viewer {

struct InspectorState {
    std::string filter;
    bool focus_filter = false;
    EditorState editor;
};

void show_inspector(Workspace& workspace, InspectorState& state, const Area& area);

}  // namespace bulti::viewer
