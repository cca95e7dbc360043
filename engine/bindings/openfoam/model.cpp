// SPDX-License-Identifier: GPL-3.0-or-later
// The chemistry model that "solver kindling;" selects.
#include "StandardChemistryModel.H"
#include "extrapolatedCalculatedFvPatchFields.H"
#include "psiReactionThermo.H"
#include "reaction_rates.hpp"
#include "rhoReactionThermo.H"
#include "thermoPhysicsTypes.H"

namespace kindling::foam {
namespace {

using Foam::FatalError;
using Foam::label;
using Foam::scalar;
using Foam::scalarField;

// Each member means what it does in the base class, on the rates of kindling's mechanism.
template <class ReactionThermo, class ThermoType>
class Model : public Foam::StandardChemistryModel<ReactionThermo, ThermoType> {
  using Base = Foam::StandardChemistryModel<ReactionThermo, ThermoType>;

 public:
  explicit Model(ReactionThermo& thermo)
      : Base(thermo),
        settings_(read_settings(*this, this->mesh())),
        mechanism_(settings_.mechanism.empty() ? CaseMechanism(settings_, mechanism_text())
                                               : CaseMechanism(settings_)),
        batch_(this->mesh(), settings_, mechanism_.get(), species()),
        reaction_rates_(mechanism_, batch_) {
    this->nReaction_ = mechanism_.reactions().size();
  }

  scalar solve(const scalar dt) override { return std::min(solve_all({&dt, 0}), 2 * dt); }
  scalar solve(const scalarField& dt) override { return solve_all({dt.cdata(), 1}); }

  void calculate() override {
    if (this->chemistry_) batch_.find_rates(gas(this->thermo().rho()), this->RR_);
  }

  // The count of reactions times the concentration, over what their forward directions make.
  Foam::tmp<Foam::volScalarField> tc() const override {
    auto times = Foam::volScalarField::New(
        "tc", this->mesh(), Foam::dimensionedScalar(Foam::dimTime, Foam::SMALL),
        Foam::extrapolatedCalculatedFvPatchScalarField::typeName);
    if (this->chemistry_) {
      const auto rho = this->thermo().rho();
      scalarField& values = times.ref().primitiveFieldRef();
      reaction_rates_.add_forward_production(gas(rho), values);
      scalarField moles(values.size(), Foam::Zero);
      forAll(this->Y_, i) moles += this->Y_[i].primitiveField() / this->specieThermo_[i].W();
      values = scalar(this->nReaction_) * rho().primitiveField() * moles / values;
    }
    times.ref().correctBoundaryConditions();
    return times;
  }

  // As in the base class, the species gives its weight but not its coefficient.
  Foam::tmp<Foam::volScalarField::Internal> calculateRR(label reaction,
                                                        label species) const override {
    auto rates = Foam::volScalarField::Internal::New(
        "RR", this->mesh(), Foam::dimensionedScalar(Foam::dimDensity / Foam::dimTime, Foam::Zero));
    rates.ref().field() = reaction_rates_.net_progress(gas(this->thermo().rho()), reaction) *
                          this->specieThermo_[species].W();
    return rates;
  }

  // Only OpenFOAM's own solvers work on one cell. Their rates would be those of the case's list.
  void solve(scalarField&, scalar&, scalar&, scalar&, scalar&) const override { NotImplemented; }
  using Base::omega;
  void omega(const scalarField& c, scalar T, scalar p, scalarField& rates) const override {
    if (!settings_.mechanism.empty()) NotImplemented;
    Base::omega(c, T, p, rates);
  }
  scalar omegaI(label reaction, const scalarField& c, scalar T, scalar p, scalar& pf, scalar& cf,
                label& left, scalar& pr, scalar& cr, label& right) const override {
    if (!settings_.mechanism.empty()) NotImplemented;
    return Base::omegaI(reaction, c, T, p, pf, cf, left, pr, cr, right);
  }

 private:
  [[nodiscard]] Gas gas(const Foam::tmp<Foam::volScalarField>& rho) const {
    return {rho(), this->thermo().T(), this->Y_};
  }

  scalar solve_all(kindling_const_column dt) {
    Foam::BasicChemistryModel<ReactionThermo>::correct();
    if (!this->chemistry_) return Foam::GREAT;
    scalarField& time_scales = this->deltaTChem_.field();
    batch_.solve(gas(this->thermo().rho()), this->Treact_, dt, this->RR_, time_scales);
    const scalar shortest = time_scales.empty() ? Foam::GREAT : Foam::min(time_scales);
    time_scales.clamp_max(this->deltaTChemMax_);
    return shortest;
  }

  [[nodiscard]] BatchChemistry::Species species() const {
    BatchChemistry::Species all;
    forAll(this->Y_, i) {
      all.names.push_back(this->thermo().composition().species()[i].c_str());
      all.weights.push_back(this->specieThermo_[i].W());
    }
    return all;
  }

  [[nodiscard]] MechanismText mechanism_text() const {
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
    return text;
  }

  Settings settings_;
  CaseMechanism mechanism_;
  BatchChemistry batch_;
  mutable ReactionRates reaction_rates_;
};

// Without it, OpenFOAM would only say that it knows no such solver.
template <class ReactionThermo, class ThermoType>
struct TdacRefusal : Model<ReactionThermo, ThermoType> {
  explicit TdacRefusal(ReactionThermo& thermo) : Model<ReactionThermo, ThermoType>(thermo) {
    FatalIOErrorInFunction(*this) << "kindling solves every cell in full, and does not use TDAC. "
                                     "Set 'method standard;' in chemistryType."
                                  << Foam::exit(Foam::FatalIOError);
  }
};

template <class ReactionThermo, class ThermoType>
struct Registration {
  template <template <class, class> class Method>
  using Entry = typename Foam::BasicChemistryModel<
      ReactionThermo>::template addthermoConstructorToTable<Method<ReactionThermo, ThermoType>>;

  static Foam::word name(const std::string& method) {
    return "kindling<" + method + "<" + ReactionThermo::typeName_() + "," + ThermoType::typeName() +
           ">>";
  }

  Entry<Model> standard{name("standard")};
  Entry<TdacRefusal> tdac{name("TDAC")};
};

// The perfect gases with JANAF thermodynamics.
const Registration<Foam::psiReactionThermo, Foam::gasHThermoPhysics> psi_enthalpy;
const Registration<Foam::psiReactionThermo, Foam::gasEThermoPhysics> psi_energy;
const Registration<Foam::rhoReactionThermo, Foam::gasHThermoPhysics> rho_enthalpy;
const Registration<Foam::rhoReactionThermo, Foam::gasEThermoPhysics> rho_energy;

}  // namespace
}  // namespace kindling::foam
