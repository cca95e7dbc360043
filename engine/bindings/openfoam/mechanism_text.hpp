// SPDX-License-Identifier: GPL-3.0-or-later
// Restates the case's own species and reactions as Cantera YAML, so that the two cannot differ.
#pragma once

#include <string>
#include <vector>

#include "IStringStream.H"
#include "OStringStream.H"
#include "dictionary.H"

namespace kindling::foam {

// OpenFOAM's classes keep their coefficients private, but write them.
template <class Writable>
Foam::dictionary entries_of(const Writable& thing) {
  Foam::OStringStream out;
  out.precision(17);
  thing.write(out);
  Foam::IStringStream in(out.str());
  return Foam::dictionary(in);
}

class MechanismText {
 public:
  struct Term {
    Foam::label species;
    double coefficient;
    double order;
  };
  using Side = std::vector<Term>;

  // All species come before the first reaction.
  void add_species(const Foam::word& name, const Foam::dictionary& entries);
  // A type that kindling does not have is a fatal error.
  void add_reaction(const Foam::word& type, const Side& left, const Side& right,
                    const Foam::dictionary& entries);
  [[nodiscard]] std::string text() const;
  // For each reaction, whether its reverse follows it in the text as a reaction of its own.
  [[nodiscard]] const std::vector<bool>& has_own_reverse() const { return has_own_reverse_; }

 private:
  void add_direction(const Side& from, const Side& to, const char* arrow, const std::string& form,
                     const Foam::dictionary& rate);
  [[nodiscard]] std::string spell(const Side& side) const;

  std::vector<std::string> names_;
  std::string species_;
  std::string reactions_;
  std::vector<bool> has_own_reverse_;
};

}  // namespace kindling::foam
