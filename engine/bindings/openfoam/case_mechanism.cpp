// SPDX-License-Identifier: GPL-3.0-or-later
#include "case_mechanism.hpp"

#include <fstream>
#include <sstream>
#include <string>
#include <utility>

#include "OSspecific.H"
#include "require.hpp"

namespace kindling::foam {
namespace {

kindling_load_options default_options() {
  kindling_load_options options;
  kindling_load_options_init(&options, sizeof options);
  return options;
}

// Blanks part an equation's words, as in "H2O2 + M <=> 2 OH + M".
double count_products(const kindling_mechanism& mechanism, std::size_t reaction) {
  const std::string equation = kindling_equation(&mechanism, reaction);
  std::istringstream words(equation.substr(equation.find("=> ") + 3));
  double moles = 0;
  double coefficient = 1;
  for (std::string word; words >> word;) {
    if (kindling_species_index(&mechanism, word.c_str()) >= 0) {
      moles += std::exchange(coefficient, 1);
    } else if (double number = 0; Foam::readDouble(word, number)) {
      coefficient = number;
    }
  }
  return moles;
}

}  // namespace

CaseMechanism::CaseMechanism(const Settings& settings) {
  kindling_load_options options = default_options();
  options.thermo = settings.thermo.c_str();
  load(settings.mechanism, options);
  list_reactions(std::vector<bool>(kindling_reaction_count(mechanism_.get())));
}

// OpenFOAM does not mark duplicates, so the library finds them, and marks them as it writes.
CaseMechanism::CaseMechanism(const Settings& settings, const MechanismText& text) {
  const Foam::fileName unmarked = settings.folder / "unmarked.yaml";
  const Foam::fileName path = settings.folder / "mechanism.yaml";
  Foam::mkDir(settings.folder);
  std::ofstream(unmarked) << text.text();
  kindling_load_options options = default_options();
  options.allow_duplicates = options.allow_unbalanced = 1;  // OpenFOAM checks neither
  load(unmarked, options);
  kindling_error error;
  require(kindling_mechanism_write(mechanism_.get(), path.c_str(), &error), error);
  Foam::rm(unmarked);
  load(path, options);
  list_reactions(text.has_own_reverse());
}

void CaseMechanism::load(const Foam::fileName& path, const kindling_load_options& options) {
  kindling_mechanism* loaded = nullptr;
  kindling_error error;
  require(kindling_mechanism_load(&loaded, path.c_str(), &options, &error), error);
  mechanism_.reset(loaded);
}

void CaseMechanism::list_reactions(const std::vector<bool>& has_own_reverse) {
  std::size_t index = 0;
  for (const bool is_pair : has_own_reverse) {
    reactions_.push_back({index, is_pair, count_products(*mechanism_, index)});
    index += is_pair ? 2 : 1;
  }
}

}  // namespace kindling::foam
