#include "formats/chemkin/thermo_data.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "formats/chemkin/thermo_entry.hpp"
#include "text/numbers.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

struct Candidate {
  std::string_view name;
  std::span<const Line> lines;  // from the entry's first to the end of its block
  double default_seam_K = 0;
};

// Keyed by the name in capitals, each list in the order of the data.
using Index = std::unordered_map<std::string, std::vector<Candidate>>;

// The line "300 1000 5000" that may open a block gives the seam of entries that leave theirs blank.
std::optional<double> default_seam_of(std::string_view text) {
  std::vector<double> temperatures;
  for (const std::string_view word : split_words(text)) {
    const auto number = parse_number(word.substr(0, word.find(',')));
    if (!number) break;
    temperatures.push_back(*number);
  }
  if (temperatures.size() < 3) return std::nullopt;
  return temperatures[1];
}

// A block without that line takes the database's, which is the last block.
double seam_of_database(std::span<const Line> block) {
  for (const Line& line : block.first(std::min<std::size_t>(block.size(), 2))) {
    if (const auto seam_K = default_seam_of(line.text)) return *seam_K;
    if (!is_keyword(split_words(line.text).front(), "THERMO")) break;
  }
  return 1000;
}

void add_to_index(std::span<const Line> block, double default_seam_K, const gas::Draft& draft,
                  Index& index) {
  constexpr std::size_t name_columns = 18;
  constexpr std::size_t name_and_date_columns = 24;
  bool at_top = true;
  for (std::size_t i = 0; i < block.size(); ++i) {
    std::string_view text = block[i].text;
    if (at_top) default_seam_K = default_seam_of(text).value_or(default_seam_K);
    const std::string_view word = take_word(text);
    at_top = is_keyword(word, "THERMO");
    const bool is_coefficient = parse_number(word.substr(0, 6)) && !draft.find_species(word);
    const bool lists_ranges = word == "TEMP" && default_seam_of(text);
    if (is_coefficient || lists_ranges || !starts_thermo_entry(block.subspan(i))) continue;
    const auto add = [&](std::string_view name) {
      index[to_upper(name)].push_back({word, block.subspan(i), default_seam_K});
    };
    add(word);
    // The date and the composition need no blank before them.
    for (const std::size_t width : {name_and_date_columns, name_columns}) {
      if (word.size() > width) add(word.substr(0, width));
    }
  }
}

// The first entry with the very name, or else with the name in another case, or else the first.
const Candidate& choose(const std::vector<Candidate>& candidates, const std::string& name) {
  const auto distance = [&](const Candidate& candidate) {
    return candidate.name == name ? 0 : candidate.name.size() == name.size() ? 1 : 2;
  };
  return *std::min_element(candidates.begin(), candidates.end(),
                           [&](const auto& a, const auto& b) { return distance(a) < distance(b); });
}

void warn_of_choice(const std::vector<Candidate>& candidates, const Candidate& chosen,
                    const std::string& name, Diagnostics& diagnostics) {
  const Location where = chosen.lines.front().where;
  if (!chosen.name.starts_with(name)) {
    diagnostics.warning(where, fmt::format("the entry '{}' is used for '{}'", chosen.name, name));
  }
  // Overriding a database from the mechanism's own file is what THERMO sections are for.
  const auto repeat = std::find_if(candidates.begin(), candidates.end(), [&](const auto& other) {
    return &other != &chosen && other.name == chosen.name &&
           other.lines.front().where.file == where.file;
  });
  if (repeat == candidates.end()) return;
  diagnostics.warning(
      repeat->lines.front().where,
      fmt::format("'{}' has thermo data already, at line {}; the first entry counts", name,
                  where.line));
}

void define_from(const Candidate& candidate, std::size_t species, gas::Draft& draft) {
  const Location where = candidate.lines.front().where;
  Diagnostics& diagnostics = draft.diagnostics();
  ThermoEntry entry = read_thermo_entry(candidate.lines, candidate.default_seam_K, diagnostics);
  for (const gas::NamedAmount& atoms : entry.composition) {
    if (draft.find_element(atoms.name)) continue;
    draft.add_element(atoms.name, std::nullopt, where);
    diagnostics.warning(where, fmt::format("ELEMENTS lacks '{}', which is added", atoms.name));
  }
  draft.define_species(species, entry.composition, std::move(entry.thermo), where);
}

}  // namespace

void define_species(const std::vector<std::span<const Line>>& thermo_blocks, gas::Draft& draft) {
  Index index;
  for (const auto block : thermo_blocks)
    add_to_index(block, seam_of_database(thermo_blocks.back()), draft, index);
  Diagnostics& diagnostics = draft.diagnostics();
  for (std::size_t species = 0; species < draft.data().species.size(); ++species) {
    const std::string name = draft.data().species[species].name;
    const auto found = index.find(to_upper(name));
    const Candidate* chosen = found == index.end() ? nullptr : &choose(found->second, name);
    // An entry that has a species of its own is not this one's, however alike their names.
    if (chosen && draft.find_exact_species(chosen->name).value_or(species) == species) {
      warn_of_choice(found->second, *chosen, name, diagnostics);
      diagnostics.attempt(chosen->lines.front().where,
                          [&] { define_from(*chosen, species, draft); });
      continue;
    }
    NearName near(name);
    for (const auto& entry : index) near.consider(entry.second.front().name);
    diagnostics.error(draft.species_location(species),
                      fmt::format("there is no thermo data for '{}'{}", name, near.suggestion()));
  }
}

}  // namespace kindling::chemkin
