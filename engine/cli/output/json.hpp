// Reports as JSON.
#pragma once

#include <kindling/status.hpp>
#include <nlohmann/json.hpp>

#include <string>

namespace kindling::cli {

using Json = nlohmann::ordered_json;

// What --stats writes.
Json as_json(const Statistics& statistics);
// Valid UTF-8, whatever bytes a file's name has put into it.
std::string spell(const Json& json);

}  // namespace kindling::cli
