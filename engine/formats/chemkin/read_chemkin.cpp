#include "formats/chemkin/read_chemkin.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "formats/chemkin/reactions.hpp"
#include "formats/chemkin/thermo_data.hpp"
#include "formats/chemkin/transport.hpp"
#include "formats/gas/validate.hpp"
#include "text/strings.hpp"

namespace kindling {
namespace chemkin {
namespace {

enum class Section { none, elements, species, thermo, reactions, transport, surface };

Section section_named(std::string_view word) {
  constexpr auto keywords = std::to_array<std::pair<std::string_view, Section>>({
      {"ELEMENTS", Section::elements},
      {"SPECIES", Section::species},
      {"THERMODYNAMICS", Section::thermo},
      {"REACTIONS", Section::reactions},
      {"TRANSPORT", Section::transport},
      {"SITE", Section::surface},
      {"BULK", Section::surface},
      {"MATERIAL", Section::surface},
  });
  for (const auto& [keyword, section] : keywords) {
    if (is_keyword(word.substr(0, word.find('/')), keyword)) return section;
  }
  return Section::none;
}

std::string_view first_word(const Line& line) {
  std::string_view text = line.text;
  return take_word(text);
}

// A section without END runs to the next keyword. A reaction or a thermo entry may start with the
// same word, as the name of a species, but has much more on its line.
bool closes_section(const Line& line) {
  constexpr std::size_t most_keyword_line_words = 4;  // REACTIONS KELVINS MOLES MAXSP=8
  const std::string_view word = first_word(line);
  if (is_end(word)) return true;
  return section_named(word) != Section::none &&
         split_words(line.text).size() <= most_keyword_line_words;
}

// Declares the elements and species, and finds the other sections, which need all of those.
class Outline {
 public:
  Outline(std::span<const Line> lines, gas::Draft& draft)
      : lines_(lines), draft_(draft), diagnostics_(draft.diagnostics()) {
    skip_title();
    while (!lines_.empty() && reactions.empty()) read_section();
    read_after_reactions();
  }

  std::vector<std::span<const Line>> thermo_blocks;
  std::vector<std::span<const Line>> transport_blocks;
  std::span<const Line> reactions;

 private:
  void skip_title() {
    const auto start = std::find_if(lines_.begin(), lines_.end(), [](const Line& line) {
      const Section section = section_named(first_word(line));
      return section == Section::elements || section == Section::species ||
             (section != Section::none && closes_section(line));
    });
    if (start != lines_.begin()) {
      diagnostics_.warning(lines_.front().where, "the text before the first section is ignored");
    }
    lines_ = {start, lines_.end()};
  }

  // The keyword's line and those of its section, without END.
  std::span<const Line> take_block() {
    const auto end = std::find_if(lines_.begin() + 1, lines_.end(), closes_section);
    const std::span block(lines_.begin(), end);
    lines_ = {end, lines_.end()};
    return block;
  }

  void read_section() {
    const Line& line = lines_.front();
    switch (section_named(first_word(line))) {
      case Section::elements:
      case Section::species: return read_lists();
      case Section::thermo: return thermo_blocks.push_back(take_block());
      case Section::reactions: reactions = take_block(); return;
      case Section::transport: return transport_blocks.push_back(take_block());
      case Section::surface:
        diagnostics_.fatal(
            line.where, fmt::format("surface mechanisms ({}) are not supported", first_word(line)));
      case Section::none: break;
    }
    if (is_end(first_word(line))) {
      lines_ = lines_.subspan(1);
      return;
    }
    diagnostics_.error(line.where, fmt::format("expected ELEMENTS, SPECIES, THERMO, REACTIONS or "
                                               "TRANSPORT, but found '{}'",
                                               first_word(line)));
    take_block();
  }

  // Chemkin stops at the END of the reactions, so authors put notes and spare reactions after it.
  void read_after_reactions() {
    while (!lines_.empty()) {
      const Line& line = lines_.front();
      const Section section =
          closes_section(line) ? section_named(first_word(line)) : Section::none;
      if (section == Section::thermo || section == Section::transport || is_end(first_word(line))) {
        has_ended_ = has_ended_ || section == Section::none;
        read_section();
      } else if (has_ended_) {
        return diagnostics_.warning(line.where,
                                    "the text from here on follows END, and is ignored");
      } else {
        return diagnostics_.error(line.where,
                                  "a second section of this kind must not follow REACTIONS");
      }
    }
  }

  // ELEMENTS and SPECIES are free in form: their keywords and END may stand anywhere on a line.
  void read_lists() {
    Section open = Section::none;
    do {
      const Line& line = lines_.front();
      lines_ = lines_.subspan(1);
      diagnostics_.attempt(line.where, [&] { read_list_line(line, open); });
    } while (open != Section::none && !lines_.empty() && !starts_block(lines_.front()));
  }

  static bool starts_block(const Line& line) {
    return section_named(first_word(line)) > Section::species && closes_section(line);
  }

  void read_list_line(const Line& line, Section& open) {
    for (std::string_view text = trim(line.text); !text.empty(); text = trim(text)) {
      std::string_view after = text;
      const std::string_view word = take_word(after);
      const Section named = section_named(word);
      if (is_end(word)) {
        open = Section::none;
      } else if (named == Section::elements || named == Section::species) {
        open = named;
      } else if (open == Section::elements) {
        after = declare_element(text, line.where);
      } else if (open == Section::species) {
        declare_species(word, line.where);
      } else {
        throw Fault(fmt::format("unexpected '{}' after END", word));
      }
      text = after;
    }
  }

  // SYMBOL, or SYMBOL / weight /. Returns what follows.
  std::string_view declare_element(std::string_view text, Location where) {
    const std::string_view symbol = text.substr(0, text.find_first_of("/ \t"));
    text = trim(text.substr(symbol.size()));
    std::optional<double> weight;
    if (text.starts_with('/')) {
      const std::size_t slash = text.find('/', 1);
      if (slash != std::string_view::npos) weight = parse_fortran_number(text.substr(1, slash - 1));
      if (!weight || symbol.empty())
        throw Fault("expected an element and its weight, as in D/2.014/");
      text.remove_prefix(slash + 1);
    }
    draft_.add_element(symbol, weight, where);
    return text;
  }

  void declare_species(std::string_view name, Location where) {
    if (draft_.find_exact_species(name)) {
      diagnostics_.warning(where, fmt::format("the species '{}' is declared twice", name));
    } else {
      draft_.add_species(name, where);
    }
  }

  std::span<const Line> lines_;  // those still to be read
  gas::Draft& draft_;
  Diagnostics& diagnostics_;
  bool has_ended_ = false;
};

void read_transport_file(const std::filesystem::path& path, gas::Draft& draft) {
  const SourceFile& file = draft.diagnostics().open(path);
  read_transport(significant_lines(file), true, draft);
  for (const Species& species : draft.data().species) {
    if (species.transport) continue;
    draft.diagnostics().error({&file},
                              fmt::format("there are no transport data for '{}'", species.name));
  }
}

// The comment at the top of the file, which says whose mechanism it is.
std::string description_of(const SourceFile& file) {
  constexpr std::size_t most_lines = 100;
  std::string description;
  for (std::size_t i = 1; i <= std::min(file.line_count(), most_lines); ++i) {
    const std::string_view line = trim(file.line(i));
    if (!line.empty() && !line.starts_with('!')) break;
    description.append(trim(line.substr(line.empty() ? 0 : 1))) += '\n';
  }
  return std::string(trim(description));
}

}  // namespace
}  // namespace chemkin

MechanismData read_chemkin(const SourceFile& file, const LoadOptions& options,
                           Diagnostics& diagnostics) {
  gas::Draft draft(diagnostics);
  const std::vector<chemkin::Line> lines = chemkin::significant_lines(file);
  chemkin::Outline outline(lines, draft);
  if (draft.data().species.empty()) {
    diagnostics.fatal({&file}, outline.thermo_blocks.empty()
                                   ? "the file declares no SPECIES"
                                   : "the file has thermo data but no SPECIES; give it as the "
                                     "thermo file of a mechanism");
  }
  std::vector<chemkin::Line> thermo_lines;
  if (!options.thermo.empty()) {
    thermo_lines = chemkin::significant_lines(diagnostics.open(options.thermo));
    outline.thermo_blocks.emplace_back(thermo_lines);
  }
  if (outline.thermo_blocks.empty()) {
    diagnostics.error({&file}, "the file has no THERMO section, and no thermo file was given");
  } else {
    chemkin::define_species(outline.thermo_blocks, draft);
  }
  if (!outline.reactions.empty()) chemkin::read_reactions(outline.reactions, draft);
  for (const auto block : outline.transport_blocks) chemkin::read_transport(block, false, draft);
  if (!options.transport.empty()) chemkin::read_transport_file(options.transport, draft);
  // Reducing a mechanism often leaves one of a marked pair behind.
  gas::validate(draft, options, gas::LoneMarks::warn);
  draft.data().description = chemkin::description_of(file);
  return std::move(draft.data());
}

}  // namespace kindling
