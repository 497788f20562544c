// All that the panels show and change. They touch neither the device nor the disk.
#pragma once

#include "viewer/model/document.h"
#include "viewer/model/stage.h"
#include "viewer/model/timeline.h"

namespace bulti::viewer {

/// What to do with the document, once the panels have let go of its draft.
enum class Request : std::uint8_t { None, Undo, Redo, Save, Overwrite, TakeOutside };

enum class Leaving : std::uint8_t { No, Asking, AfterSaving, Yes };

struct Workspace {
    Document document;
    Timeline timeline;
    Shot shot;
    KeyPath selection;  ///< The table in the inspector. Empty for the top level.
    bool shows_panels = true;

    // Asked for in this frame.
    std::vector<Edit> edits;
    Request request = Request::None;
    Leaving leaving = Leaving::No;

    Error request_faults;  ///< Of the last edit or save.

    /// Carries out `edits` and then `request`, and clears them.
    void settle();
};

}  // namespace bulti::viewer
