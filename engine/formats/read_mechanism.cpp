#include "formats/read_mechanism.hpp"
#include "formats/chemkin/read_chemkin.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <initializer_list>

#include "formats/kpp/read_kpp.hpp"
#include "formats/yaml/read_yaml.hpp"
#include "text/diagnostics.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace {

// In rising order of how sure a single line can make us: the prose in a YAML description or in a
// KPP comment may well start with "Species".
enum class Format { unknown, other_yaml, cantera_2, chemkin, kpp, yaml };

bool starts_with_any(std::string_view text, std::initializer_list<std::string_view> prefixes) {
  return std::any_of(prefixes.begin(), prefixes.end(),
                     [&](auto prefix) { return starts_with_ignoring_case(text, prefix); });
}

Format hint_of(std::string_view line) {
  const std::string_view text = trim(line);
  const std::string_view word = take_word(line);
  if (text.starts_with("phases:") ||
      (!text.starts_with('!') && text.find("\"phases\":") != text.npos)) {
    return Format::yaml;
  }
  if (starts_with_any(word, {"#DEFVAR", "#EQUATIONS", "#INCLUDE", "#MODEL"})) return Format::kpp;
  if (starts_with_any(word, {"<ctml", "ideal_gas("})) return Format::cantera_2;
  if (word.size() > 1 && word.ends_with(':') && is_letter(word.front())) return Format::other_yaml;
  if (starts_with_any(word, {"ELEM", "SPEC", "THER", "REAC", "SITE", "MATERIAL"}) &&
      word.find('(') == word.npos && word.find('=') == word.npos) {
    return Format::chemkin;
  }
  return Format::unknown;
}

Format detect_format(const SourceFile& file) {
  Format format = Format::unknown;
  for (std::size_t i = 1; i <= file.line_count() && format != Format::yaml; ++i) {
    format = std::max(format, hint_of(file.line(i)));
  }
  return format;
}

// An option that has no effect would let the user believe that it had one.
void refuse_unused_options(Format format, const LoadOptions& options, const SourceFile& file,
                           Diagnostics& diagnostics) {
  const auto check = [&](bool given, bool used, std::string_view what, std::string_view owner) {
    if (!given || used) return;
    diagnostics.error({&file}, fmt::format("a {} is given, but this is not {}", what, owner));
  };
  check(!options.thermo.empty(), format == Format::chemkin, "thermo file", "a Chemkin file");
  check(!options.phase.empty(), format == Format::yaml, "phase name", "a YAML file");
  check(!options.transport.empty(), format == Format::chemkin, "transport file", "a Chemkin file");
  check(!options.constants.empty(), format == Format::kpp, "file of constants", "a KPP model");
}

MechanismData read_as(Format format, const SourceFile& file, const LoadOptions& options,
                      Diagnostics& diagnostics) {
  if (format == Format::yaml || format == Format::other_yaml) {
    return read_yaml(file, options, diagnostics);
  }
  if (format == Format::chemkin) return read_chemkin(file, options, diagnostics);
  if (format == Format::kpp) return read_kpp(file, options, diagnostics);
  if (format == Format::cantera_2) {
    diagnostics.fatal({&file},
                      "Cantera's CTI and XML formats are not supported; convert the file "
                      "with its cti2yaml or ctml2yaml");
  }
  if (trim(file.text()).empty()) diagnostics.fatal({&file}, "the file is empty");
  diagnostics.fatal({&file},
                    "this is not a mechanism: it has no SPECIES (Chemkin), 'phases' "
                    "(Cantera YAML) or #EQUATIONS (KPP)");
}

}  // namespace

LoadedMechanism read_mechanism(const SourceFile& file, const LoadOptions& options) {
  Diagnostics diagnostics;
  const Format format = detect_format(file);
  refuse_unused_options(format, options, file, diagnostics);
  MechanismData data = read_as(format, file, options, diagnostics);
  diagnostics.throw_if_errors();
  std::vector<std::filesystem::path> files{file.name()};
  for (const SourceFile& other : diagnostics.files()) files.emplace_back(other.name());
  return {std::move(data), diagnostics.warnings(), files};
}

LoadedMechanism read_mechanism(const std::filesystem::path& path, const LoadOptions& options) {
  return read_mechanism(SourceFile(path), options);
}

}  // namespace kindling
