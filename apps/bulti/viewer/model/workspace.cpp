#include "viewer/model/workspace.h"

#include <utility>

namespace bulti::viewer {
namespace {

Result<void> carry_out(Request request, Document& document) {
    switch (request) {
        case Request::Undo:
            document.undo();
            break;
        case Request::Redo:
            document.redo();
            break;
        case Request::TakeOutside:
            document.take_outside();
            break;
        case Request::Save:
            return document.save();
        case Request::Overwrite:
            return document.overwrite();
        case Request::None:
            break;
    }
    return {};
}

}  // namespace

void Workspace::settle() {
    if (!edits.empty() || request != Request::None) {
        Result<void> outcome = document.apply(std::exchange(edits, {}));
        if (outcome) {
            outcome = carry_out(request, document);
        }
        request = Request::None;
        request_faults = outcome ? Error() : outcome.error();
    }
    if (leaving == Leaving::AfterSaving) {
        leaving = document.modified() ? Leaving::No : Leaving::Yes;
    } else if (leaving == Leaving::Asking && !document.modified()) {
        leaving = Leaving::Yes;
    }
}

}  // namespace bulti::viewer
