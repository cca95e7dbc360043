#include "formats/chemkin/auxiliary.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "mechanism/reaction_terms.hpp"
#include "text/strings.hpp"

namespace kindling::chemkin {
namespace {

// A keyword that is given once, with a fixed number of values.
struct NumberList {
  std::string_view keyword;
  std::vector<double> Auxiliary::*values;
  std::size_t fewest;
  std::size_t most;
  std::vector<double> Auxiliary::BathGas::*of_gas = nullptr;  // if it may end in MX or SP
};

constexpr auto number_lists = std::to_array<NumberList>({
    {"LOW", &Auxiliary::low, 3, 3, &Auxiliary::BathGas::low},
    {"HIGH", &Auxiliary::high, 3, 3},
    {"REV", &Auxiliary::rev, 3, 3},
    {"TROE", &Auxiliary::troe, 3, 4, &Auxiliary::BathGas::troe},
    {"SRI", &Auxiliary::sri, 3, 5, &Auxiliary::BathGas::sri},
    {"TCHEB", &Auxiliary::tcheb, 2, 2},
    {"PCHEB", &Auxiliary::pcheb, 2, 2},
});

constexpr auto unsupported = std::to_array<std::pair<std::string_view, std::string_view>>({
    {"HIGHMX", "a mixture rule for chemical activation"},
    {"HIGHSP", "a mixture rule for chemical activation"},
    {"PLOGMX", "a mixture rule for PLOG"},
    {"PLOGSP", "a mixture rule for PLOG"},
    {"LT", "a Landau-Teller rate"},
    {"RLT", "a Landau-Teller rate"},
    {"JAN", "a Janev-Langer rate"},
    {"FIT1", "a power-series rate"},
    {"HV", "a radiation wavelength"},
    {"USRPROG", "a rate from a user's routine"},
    {"TDEP", "plasma chemistry"},
    {"EXCI", "plasma chemistry"},
    {"MOME", "plasma chemistry"},
    {"XSMI", "plasma chemistry"},
    {"STICK", "surface chemistry"},
    {"COV", "surface chemistry"},
});

// NAME, or NAME / values /
struct Item {
  std::string_view name;
  std::optional<std::string_view> values;
};

// The slash of UNITS / KCAL/MOLE / does not close it.
std::size_t closing_slash(std::string_view name, std::string_view text) {
  std::size_t slash = text.find('/');
  while (slash != std::string_view::npos && is_keyword(name, "UNITS") &&
         starts_with_ignoring_case(text.substr(slash), "/MOL")) {
    slash = text.find('/', slash + 1);
  }
  return slash;
}

Item take_item(std::string_view& text, Location where, Diagnostics& diagnostics) {
  Item item{text.substr(0, text.find_first_of("/ \t"))};
  text = trim(text.substr(item.name.size()));
  if (item.name.empty()) throw Fault("expected a keyword or a species before '/'");
  if (!text.starts_with('/')) return item;
  text.remove_prefix(1);
  const std::size_t slash = closing_slash(item.name, text);
  item.values = text.substr(0, slash);
  if (slash == std::string_view::npos) {
    diagnostics.warning(where, fmt::format("the closing slash of '{}' is missing", item.name));
  }
  text = slash == std::string_view::npos ? "" : text.substr(slash + 1);
  // Some lists part their items with commas, or close one twice.
  text.remove_prefix(std::min(text.find_first_not_of(",/ \t"), text.size()));
  return item;
}

std::vector<double> numbers_of(const Item& item, std::size_t fewest, std::size_t most) {
  std::vector<double> numbers = parse_numbers(item.values.value_or(""));
  if (numbers.size() >= fewest && numbers.size() <= most) return numbers;
  const auto wanted = fewest == most ? std::to_string(most) : fmt::format("{} to {}", fewest, most);
  throw Fault(fmt::format("'{}' takes {} number{} between slashes, but has {}", item.name, wanted,
                          most == 1 ? "" : "s", numbers.size()));
}

class AuxiliaryReader {
 public:
  AuxiliaryReader(Auxiliary& auxiliary, gas::Draft& draft, Location where)
      : auxiliary_(auxiliary), draft_(draft), where_(where) {}

  void read_line(std::string_view text) {
    for (text = trim(text); !text.empty();) {
      const Item item = take_item(text, where_, draft_.diagnostics());
      // A species may share its name with a keyword, none of which takes a single number.
      const bool is_efficiency =
          item.values && parse_fortran_number(*item.values) && draft_.find_species(item.name);
      if (is_efficiency || !read_keyword(item)) read_efficiency(item);
    }
  }

 private:
  bool read_keyword(const Item& item) {
    const std::string keyword = to_upper(item.name);
    for (const NumberList& list : number_lists) {
      if (keyword.starts_with(list.keyword) && read_list(list, keyword, item)) return true;
    }
    if (keyword.starts_with("DUP") && !item.values) {
      auxiliary_.duplicate = true;
    } else if (keyword == "PLOG") {
      auxiliary_.plog.push_back(numbers_of(item, 4, 4));
    } else if (keyword == "CHEB") {
      const std::vector<double> numbers = parse_numbers(item.values.value_or(""));
      auxiliary_.cheb.insert(auxiliary_.cheb.end(), numbers.begin(), numbers.end());
    } else if (keyword == "FORD" || keyword == "RORD") {
      read_order(item, keyword == "FORD" ? auxiliary_.ford : auxiliary_.rord);
    } else if (is_keyword(keyword, "UNITS")) {
      if (std::exchange(auxiliary_.has_units, true)) refuse_repeat("UNITS");
      read_units(item.values.value_or(""), auxiliary_.units);
    } else {
      return false;
    }
    return true;
  }

  bool read_list(const NumberList& list, const std::string& keyword, Item item) {
    const std::string ending = keyword.substr(list.keyword.size());
    const bool is_of_rule = list.of_gas != nullptr && (ending == "MX" || ending == "SP");
    if (!ending.empty() && !is_of_rule) return false;
    auxiliary_.has_mixture_rule |= is_of_rule;
    std::vector<double>* values = &(auxiliary_.*list.values);
    if (ending == "SP" && item.values) {
      const std::size_t species = draft_.require_species(take_word(*item.values), where_);
      values = &(auxiliary_.bath_gases[species].*list.of_gas);
    }
    if (!values->empty()) refuse_repeat(keyword);
    *values = numbers_of(item, list.fewest, list.most);
    return true;
  }

  void read_order(const Item& item, std::vector<Term>& orders) {
    std::string_view values = item.values.value_or("");
    const std::string_view name = take_word(values);
    const auto order = parse_fortran_number(values);
    if (!order) throw Fault(fmt::format("'{}' takes a species and its order", item.name));
    const std::size_t species = draft_.require_species(name, where_);
    if (find_term(orders, species)) refuse_repeat(fmt::format("{} {}", item.name, name));
    orders.push_back({species, *order});
  }

  void read_efficiency(const Item& item) {
    if (!item.values || !draft_.find_species(item.name)) refuse_unknown(item);
    const std::size_t species = draft_.require_species(item.name, where_);
    const double efficiency = numbers_of(item, 1, 1).front();
    if (find_term(auxiliary_.efficiencies, species).value_or(efficiency) != efficiency) {
      draft_.diagnostics().warning(where_,
                                   fmt::format("'{}' is given twice; the last counts", item.name));
    }
    set_term(auxiliary_.efficiencies, {species, efficiency});
  }

  // Returns if the item looks like the efficiency of an undeclared species.
  static void refuse_unknown(const Item& item) {
    for (const auto& [keyword, feature] : unsupported) {
      if (!equals_ignoring_case(item.name, keyword)) continue;
      throw Fault(fmt::format("{} ({}) is not supported", keyword, feature));
    }
    if (item.values && split_fields(*item.values).size() == 1) return;
    NearName near(item.name);
    for (const NumberList& list : number_lists) near.consider(list.keyword);
    for (const char* other : {"DUPLICATE", "PLOG", "CHEB", "FORD", "RORD"}) near.consider(other);
    throw Fault(fmt::format("'{}' is not a keyword, and a reaction needs '=', '<=>' or '=>'{}",
                            item.name, near.suggestion()));
  }

  [[noreturn]] static void refuse_repeat(std::string_view name) {
    throw Fault(fmt::format("'{}' is given twice for this reaction", name));
  }

  Auxiliary& auxiliary_;
  gas::Draft& draft_;
  Location where_;
};

std::optional<double> activation_unit_K(std::string_view word) {
  constexpr double joule_per_mol_K = 1e3 / gas_constant_J_kmol_K;
  const std::string_view energy = word.substr(0, word.find('/'));
  if (!std::string_view("/MOLES").starts_with(word.substr(energy.size())) &&
      !is_keyword(word.substr(energy.size() + 1), "MOLECULES"))
    return std::nullopt;
  if (is_keyword(energy, "CALORIES") || energy == "CAL") return gas::RateUnits().activation_K;
  if (is_keyword(energy, "KCALORIES")) return 1e3 * gas::RateUnits().activation_K;
  if (is_keyword(energy, "JOULES") || energy == "J") return joule_per_mol_K;
  if (is_keyword(energy, "KJOULES") || energy == "KJ") return 1e3 * joule_per_mol_K;
  if (is_keyword(energy, "KELVINS") || energy == "K") return 1;
  if (is_keyword(energy, "EVOLTS") || energy == "EV") return gas::electronvolt_K;
  return std::nullopt;
}

}  // namespace

void read_units(std::string_view words, gas::RateUnits& units) {
  std::optional<double> energy;
  for (const std::string_view written : split_words(words)) {
    const std::string word = to_upper(written);
    if (const auto activation_K = activation_unit_K(word)) {
      if (energy.value_or(*activation_K) != activation_K)
        throw Fault("there are two units of energy");
      units.activation_K = energy.emplace(*activation_K);
    } else if (word == "MOL" || word == "MOLE" || word == "MOLES") {
      units.concentration_kmol_m3 = gas::RateUnits().concentration_kmol_m3;
    } else if (is_keyword(word, "MOLECULES")) {
      units.concentration_kmol_m3 = 1e6 / avogadro_per_kmol;
    } else if (!word.starts_with("MAXSP=")) {  // an array size of the Fortran program
      throw Fault(
          fmt::format("unknown unit '{}'; expected CAL/MOLE, KCAL/MOLE, JOULES/MOLE, "
                      "KJOULES/MOLE, KELVINS, EVOLTS, MOLES or MOLECULES",
                      written));
    }
  }
}

Auxiliary read_auxiliary(std::span<const Line> lines, const gas::RateUnits& units,
                         gas::Draft& draft) {
  Auxiliary auxiliary{.units = units};
  for (const Line& line : lines) {
    try {
      AuxiliaryReader(auxiliary, draft, line.where).read_line(line.text);
    } catch (const Fault& fault) {
      throw Fault(fault.where(line.where), fault.what());
    }
  }
  return auxiliary;
}

}  // namespace kindling::chemkin
