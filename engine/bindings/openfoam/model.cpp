// SPDX-License-Identifier: GPL-3.0-or-later
// The chemistry model that "solver kindling;" selects.
#include "StandardChemistryModel.H"
#include "batch_chemistry.hpp"
#include "mechanism_text.hpp"
#include "psiReactionThermo.H"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

namespace kindling::foam {
namespace {

using Foam::FatalError;
using Foam::scalar;
using Foam::scalarField;

template <class ReactionThermo, class ThermoType>
class Model : public Foam::StandardChemistryModel<ReactionThermo, ThermoType> {
 public:
  explicit Model(ReactionThermo& thermo)
      : Foam::StandardChemistryModel<ReactionThermo, ThermoType>(thermo),
        chemistry_step_(*this, this->mesh(), species(), this->Treact_) {}

  scalar solve(const scalar dt) override { return std::min(solve_all({&dt, 0}), 2 * dt); }
  scalar solve(const scalarField& dt) override { return solve_all({dt.cdata(), 1}); }

  // Only the base class's own loop over the cells calls this.
  void solve(scalarField&, scalar&, scalar&, scalar&, scalar&) const override { NotImplemented; }

 private:
  scalar solve_all(kindling_const_column dt) {
    Foam::BasicChemistryModel<ReactionThermo>::correct();
    if (!this->chemistry_) return Foam::GREAT;
    scalarField& time_scales = this->deltaTChem_.field();
    chemistry_step_.solve(this->thermo().rho()(), this->thermo().T(), this->Y_, dt, this->RR_,
                          time_scales);
    const scalar shortest = time_scales.empty() ? Foam::GREAT : Foam::min(time_scales);
    time_scales.clamp_max(this->deltaTChemMax_);
    return shortest;
  }

  [[nodiscard]] BatchChemistry::Species species() const {
    BatchChemistry::Species all{{}, {}, [this] { return mechanism_text(); }};
    forAll(this->Y_, i) {
      all.names.push_back(this->thermo().composition().species()[i].c_str());
      all.weights.push_back(this->specieThermo_[i].W());
    }
    return all;
  }

  [[nodiscard]] std::string mechanism_text() const {
    const auto side = [](const auto& coefficients) {
      MechanismText::Side terms;
      for (const auto& c : coefficients) terms.push_back({c.index, c.stoichCoeff, c.exponent});
      return terms;
    };
    MechanismText text;
    forAll(this->Y_, i) {
      text.add_species(this->thermo().composition().species()[i],
                       entries_of(this->specieThermo_[i]));
    }
    for (const auto& reaction : this->reactions_) {
      text.add_reaction(reaction.type(), side(reaction.lhs()), side(reaction.rhs()),
                        entries_of(reaction));
    }
    return text.text();
  }

  BatchChemistry chemistry_step_;
};

template <class ReactionThermo, class ThermoType>
struct Registration {
  typename Foam::BasicChemistryModel<ReactionThermo>::template addthermoConstructorToTable<
      Model<ReactionThermo, ThermoType>>
      entry{"kindling<standard<" + Foam::word(ReactionThermo::typeName_()) + "," +
            ThermoType::typeName() + ">>"};
};

// The perfect gases with JANAF thermodynamics.
const Registration<Foam::psiReactionThermo, Foam::gasHThermoPhysics> psi_enthalpy;
const Registration<Foam::psiReactionThermo, Foam::gasEThermoPhysics> psi_energy;
const Registration<Foam::rhoReactionThermo, Foam::gasHThermoPhysics> rho_enthalpy;
const Registration<Foam::rhoReactionThermo, Foam::gasEThermoPhysics> rho_energy;

}  // namespace
}  // namespace kindling::foam
