// SPDX-License-Identifier: GPL-3.0-or-later
// The mechanism that a case runs, with its reactions counted as OpenFOAM counts them.
#pragma once

#include <kindling/kindling.h>

#include <memory>
#include <vector>

#include "mechanism_text.hpp"
#include "settings.hpp"

namespace kindling::foam {

class CaseMechanism {
 public:
  struct Reaction {
    std::size_t index;     // in the library's mechanism
    bool has_own_reverse;  // which is the next reaction there
    double product_moles;  // without a third body

    [[nodiscard]] double net(const double* forward, const double* reverse) const {
      return forward[index] - (has_own_reverse ? forward[index + 1] : reverse[index]);
    }
  };

  // From the file that the settings name.
  explicit CaseMechanism(const Settings& settings);
  // From the case's own reactions, which are written into the settings' folder.
  CaseMechanism(const Settings& settings, const MechanismText& text);

  [[nodiscard]] const kindling_mechanism& get() const { return *mechanism_; }
  [[nodiscard]] const std::vector<Reaction>& reactions() const { return reactions_; }

 private:
  void load(const Foam::fileName& path, const kindling_load_options& options);
  void list_reactions(const std::vector<bool>& has_own_reverse);

  std::unique_ptr<kindling_mechanism, void (*)(kindling_mechanism*)> mechanism_{
      nullptr, kindling_mechanism_free};
  std::vector<Reaction> reactions_;
};

}  // namespace kindling::foam
