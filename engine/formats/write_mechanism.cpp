#include "formats/write_mechanism.hpp"

#include <kindling/error.hpp>

#include "text/strings.hpp"

namespace kindling {

WrittenFormat format_of(const std::filesystem::path& path, std::string_view other_advice) {
  const std::string extension = to_upper(path.extension().string());
  if (extension == ".YAML" || extension == ".YML") return WrittenFormat::yaml;
  for (const std::string_view chemkin : {".INP", ".CK", ".DAT", ".MECH", ".TXT"}) {
    if (extension == chemkin) return WrittenFormat::chemkin;
  }
  throw Error(path.string() + ": the name does not tell the format; end it in .yaml or .inp" +
              std::string(other_advice));
}

}  // namespace kindling
