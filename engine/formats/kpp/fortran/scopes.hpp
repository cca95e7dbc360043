// Finds what a name means in a unit, through its hosts and its USE statements.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "formats/kpp/fortran/library.hpp"

namespace kindling::kpp::fortran {

// A name in the unit that has it. That unit need not declare it.
struct Entity {
  const Unit* unit = nullptr;
  std::string name;

  [[nodiscard]] const Declaration* declaration() const;
  [[nodiscard]] bool is_procedure() const;
  [[nodiscard]] bool is_dummy() const;
  [[nodiscard]] Type type() const;
  auto operator<=>(const Entity&) const = default;
};

class Scopes {
 public:
  // `global` is KPP's own module, which also gets every name that nobody declares.
  Scopes(const Program& program, const Unit& global, Library library)
      : program_(program), global_(global), library_(library) {}

  const Entity& find(const Unit& unit, const std::string& name);
  // Also one that is given without a USE, or else the library's.
  [[nodiscard]] std::optional<Entity> find_procedure(const Unit& unit, const std::string& name);
  [[nodiscard]] bool is_in_library(const Unit& unit) const;

 private:
  [[nodiscard]] Entity search(const Unit& unit, const std::string& name) const;
  std::optional<Entity> within(const Unit& unit, const std::string& name,
                               std::set<Entity>& seen) const;
  [[nodiscard]] std::optional<Entity> in_unused_module(const Unit& unit,
                                                       const std::string& name) const;
  [[nodiscard]] const Unit* implicit_owner(const Unit& unit, const std::string& name) const;

  const Program& program_;
  const Unit& global_;
  Library library_;
  std::map<Entity, Entity> found_;
};

}  // namespace kindling::kpp::fortran
