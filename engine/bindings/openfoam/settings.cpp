// SPDX-License-Identifier: GPL-3.0-or-later
#include "settings.hpp"

#include "Enum.H"
#include "FlatOutput.H"
#include "IOdictionary.H"
#include "Time.H"
#include "stringOps.H"
#include "wordList.H"

namespace kindling::foam {
namespace {

constexpr const char* dictionary_name = "kindlingCoeffs";

// The dictionary is optional, so a slip in its name would drop every setting.
void refuse_misspelt_dictionary(const Foam::dictionary& properties) {
  for (const Foam::entry& entry : properties) {
    const Foam::word& key = entry.keyword();
    if (key == dictionary_name || !Foam::stringOps::lower(key).starts_with("kindl")) continue;
    FatalIOErrorInFunction(properties)
        << "kindling: unknown entry '" << key << "'; the settings go in " << dictionary_name
        << Foam::exit(Foam::FatalIOError);
  }
}

void refuse_unknown_keys(const Foam::dictionary& coefficients) {
  const Foam::wordList known{"relTol",  "absTol",  "maxSteps",  "mechanism", "thermo",
                             "threads", "balance", "maxDeltaY", "onFailure"};
  for (const Foam::entry& entry : coefficients) {
    if (known.contains(entry.keyword())) continue;
    FatalIOErrorInFunction(coefficients)
        << "kindling: unknown entry '" << entry.keyword() << "' in " << dictionary_name
        << "; the entries are " << Foam::flatOutput(known) << Foam::exit(Foam::FatalIOError);
  }
}

// This model takes its fuels from the case's list of reactions, and asks for rates by place in it.
void refuse_readers_of_the_list(const Foam::fvMesh& mesh) {
  for (const Foam::IOdictionary& properties : mesh.csorted<Foam::IOdictionary>()) {
    const auto model = properties.getOrDefault<Foam::word>("combustionModel", "");
    if (!model.starts_with("diffusionMulticomponent")) continue;
    FatalIOErrorInFunction(properties)
        << "kindling: " << model << " needs the reactions in the case; remove mechanism from "
        << dictionary_name << Foam::exit(Foam::FatalIOError);
  }
}

template <class Number>
Number positive(const Foam::dictionary& coefficients, const char* key, Number by_default) {
  if (!coefficients.found(key)) return by_default;
  const auto value = coefficients.get<Number>(key);
  if (!(value > 0)) {
    FatalIOErrorInFunction(coefficients) << "kindling: " << key << " must be positive, but is "
                                         << value << Foam::exit(Foam::FatalIOError);
  }
  return value;
}

}  // namespace

Settings read_settings(const Foam::dictionary& chemistry_properties, const Foam::fvMesh& mesh) {
  refuse_misspelt_dictionary(chemistry_properties);
  const Foam::dictionary& coefficients = chemistry_properties.found(dictionary_name)
                                             ? chemistry_properties.subDict(dictionary_name)
                                             : Foam::dictionary::null;
  refuse_unknown_keys(coefficients);

  Settings settings;
  kindling_options& options = settings.options;
  kindling_options_init(&options, sizeof options);
  options.rtol = positive(coefficients, "relTol", options.rtol);
  options.atol = positive(coefficients, "absTol", options.atol);
  options.max_steps = positive(coefficients, "maxSteps", options.max_steps);
  options.threads = coefficients.getOrDefault<int32_t>("threads", 1);
  settings.balance = coefficients.getOrDefault("balance", true);
  settings.max_delta_y = positive(coefficients, "maxDeltaY", 1e-3);

  const Foam::Enum<OnFailure> choices{{OnFailure::stop, "stop"}, {OnFailure::warn, "warn"}};
  settings.on_failure = choices.getOrDefault("onFailure", coefficients, OnFailure::stop);

  settings.mechanism = coefficients.getOrDefault<Foam::fileName>("mechanism", "").expand();
  settings.thermo = coefficients.getOrDefault<Foam::fileName>("thermo", "").expand();
  if (settings.mechanism.empty() && !settings.thermo.empty()) {
    FatalIOErrorInFunction(coefficients)
        << "kindling: thermo needs mechanism, the Chemkin file that it belongs to"
        << Foam::exit(Foam::FatalIOError);
  }
  if (!settings.mechanism.empty()) refuse_readers_of_the_list(mesh);
  settings.folder = mesh.time().path() / "kindling";
  return settings;
}

}  // namespace kindling::foam
