// Fills a description struct from a document, as its table of fields directs.
#pragma once

#include "io/schema/fields.h"
#include "io/schema/read_context.h"

namespace bulti::io::format {

/// Reads all that it can. A refused value leaves its member as it was, and each element of a list
/// gets a struct, so that indices into the document and the description agree.
void read_table(const Node& root, const std::function<FieldTable()>& describe,
                const ReadContext& context);

}  // namespace bulti::io::format
