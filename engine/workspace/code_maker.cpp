#include "workspace/code_maker.hpp"

#include <algorithm>

#include "linalg/lu_code.hpp"
#include "mechanism/hash.hpp"
#include "workspace/mechanism_access.hpp"
#include "workspace/setup.hpp"

namespace kindling {

const LaneCode& CodeMaker::provide(LaneKind kind, Need need) {
  if (generates() && need != nothing) {
    const std::lock_guard lock(mutex_);
    const auto start = std::chrono::steady_clock::now();
    make(kind, rates);
    make(kind, need);
    time_spent_ += std::chrono::steady_clock::now() - start;
  }
  return lane_code_for(options_.isa, kind);
}

// The options that shape the equations decide which solvers can share their code.
void CodeMaker::make(LaneKind kind, Need part) {
  if (std::exchange(is_made_[kind][part], true)) return;
  if (part == rates) attach_formulas(kind);
  const Options& o = options_;
  const std::uint64_t key =
      Hash()(part, o.isa, kind.is_float, kind.is_narrow, o.reactor, o.conserve, o.replaced_species,
             o.multiplied_reactions, o.quasi_steady)
          .value();
  try {
    const std::vector<Routine> code = MechanismAccess::code(mechanism_, key, [&] {
      return generate({o.isa, kind}, part);
    });
    if (part == rates) {
      std::ranges::copy(code, model_.code[kind].begin());
      if (std::ranges::none_of(code, &Routine::operator bool)) lacks_code_ = true;
    } else {
      (part == steps ? model_.newton : model_.adjoint->newton).code[kind] = {code[0], code[1]};
    }
  } catch (const RoutineFailure&) {
    lacks_code_ = true;
  }
}

std::vector<Routine> CodeMaker::generate(Format format, Need part) const {
  if (part == rates) {
    const KineticsCode code = format.kind.is_float ? traced_float::generate_kinetics(model_, format)
                                                   : traced::generate_kinetics(model_, format);
    return {code.begin(), code.end()};
  }
  const LuCode code = generate_lu(part == steps ? model_.newton : model_.adjoint->newton, format);
  return {code.factor, code.solve};
}

void CodeMaker::renew_formulas() {
  for (const LaneKind kind : {LaneKind{false, false}, {false, true}, {true, false}, {true, true}}) {
    if (is_made_[kind][rates]) attach_formulas(kind);
  }
}

// Formulas are in double, and the four narrow lanes of float then fill a register of AVX2. The code
// is kept, since a host may go back and forth between a few kinds of call.
void CodeMaker::attach_formulas(LaneKind kind) {
  if (model_.mechanism.formulas.nodes.empty()) return;
  const Format format = kind.is_narrow && kind.is_float
                            ? Format{Isa::avx2}
                            : Format{options_.isa, {false, kind.is_narrow}};
  FormulaPlan& plan = model_.formula_plan;
  auto made = std::ranges::find_if(formulas_, [&](const MadeFormulas& known) {
    return known.bytes == format.bytes() && known.sources == plan;
  });
  if (made == formulas_.end()) {
    made = formulas_.insert(made, {plan, format.bytes()});
    try {
      made->code = generate_formulas(model_, format);
    } catch (const RoutineFailure&) {
      lacks_code_ = true;
    }
  }
  plan.code[kind] = made->code;
}

}  // namespace kindling
