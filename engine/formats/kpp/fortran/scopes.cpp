#include "formats/kpp/fortran/scopes.hpp"

#include <algorithm>

#include "text/limits.hpp"

namespace kindling::kpp::fortran {
namespace {

bool exports(const Unit& module, const std::string& name) {
  for (const std::string& key : {name, std::string()}) {
    if (const auto found = module.is_public.find(key); found != module.is_public.end())
      return found->second;
  }
  return true;
}

// The module's own name for a local one, if this USE brings it in.
std::optional<std::string> imported(const Use& use, const std::string& name) {
  if (const auto listed = use.names.find(name); listed != use.names.end()) return listed->second;
  const auto renames_it = [&](const auto& pair) { return pair.second == name; };
  if (use.is_only || std::ranges::any_of(use.names, renames_it)) return std::nullopt;
  return name;
}

}  // namespace

const Declaration* Entity::declaration() const {
  const auto found = unit->declarations.find(name);
  return found == unit->declarations.end() ? nullptr : &found->second;
}

bool Entity::is_procedure() const {
  return unit->procedures.contains(name) || unit->generics.contains(name);
}

bool Entity::is_dummy() const { return std::ranges::count(unit->arguments, name) > 0; }

// Outside procedures an undeclared name is real, as the MCM's M and KMT01 are.
Type Entity::type() const {
  if (const Declaration* declared = declaration(); declared && declared->type)
    return *declared->type;
  if (unit->kind == Unit::Kind::block || !(unit->is_procedure() || declaration()))
    return Type::real;
  for (const Unit* scope = unit; scope != nullptr; scope = scope->host) {
    if (scope->has_implicit_none) return Type::real;
    if (scope->implicit_types.contains(name[0])) return scope->implicit_types.at(name[0]);
  }
  return name[0] >= 'I' && name[0] <= 'N' ? Type::integer : Type::real;
}

const Entity& Scopes::find(const Unit& unit, const std::string& name) {
  const auto [found, is_new] = found_.try_emplace({&unit, name});
  if (is_new) found->second = search(unit, name);
  return found->second;
}

std::optional<Entity> Scopes::find_procedure(const Unit& unit, const std::string& name) {
  if (const Entity& entity = find(unit, name); entity.is_procedure()) return entity;
  if (find(unit, name).is_dummy()) return std::nullopt;
  // A function's own name, and an external one's, are declared like variables.
  for (const Unit* scope = &unit; scope != nullptr; scope = scope->host) {
    if (scope->procedures.contains(name)) return Entity{scope, name};
  }
  for (const Unit* scope : {is_in_library(unit) ? library_.rate_laws : &global_, library_.rate_laws,
                            library_.intrinsics}) {
    if (scope->procedures.contains(name)) return Entity{scope, name};
  }
  return std::nullopt;
}

bool Scopes::is_in_library(const Unit& unit) const {
  return unit.host == library_.rate_laws || unit.host == library_.intrinsics;
}

Entity Scopes::search(const Unit& unit, const std::string& name) const {
  std::set<Entity> seen;
  for (const Unit* scope = &unit; scope != nullptr && scope->kind != Unit::Kind::block;
       scope = scope->host) {
    if (auto entity = within(*scope, name, seen)) return *entity;
  }
  if (is_in_library(unit)) {
    if (library_.intrinsics->procedures.contains(name)) return {library_.intrinsics, name};
    return within(global_, name, seen).value_or(Entity{&global_, name});
  }
  if (const Unit* owner = implicit_owner(unit, name)) return {owner, name};
  for (const Unit* scope = &unit; scope != nullptr; scope = scope->host) {
    if (auto entity = within(*scope, name, seen)) return *entity;
  }
  if (auto entity = within(global_, name, seen)) return *entity;
  if (auto entity = in_unused_module(unit, name)) return *entity;
  return {library_.rate_laws->declarations.contains(name) ? library_.rate_laws : &global_, name};
}

// A module that is not given is taken for one of those that KPP generates.
std::optional<Entity> Scopes::within(const Unit& unit, const std::string& name,
                                     std::set<Entity>& seen) const {
  const Entity own{&unit, name};
  if (seen.size() > limits::kpp_includes || !seen.insert(own).second) return std::nullopt;
  // Members of COMMON are global, unless that would lose their type or shape.
  if (const Declaration* declared = own.declaration(); declared && declared->is_common) {
    const Entity shared{&global_, name};
    if (own.type() == shared.type() && (!declared->shape || shared.declaration())) return shared;
  }
  if (own.declaration() || own.is_procedure() || own.is_dummy()) return own;
  for (const Use& use : unit.uses) {
    const std::optional<std::string> there = imported(use, name);
    if (!there) continue;
    const auto module = program_.modules.find(use.module);
    if (module == program_.modules.end()) {
      if (auto entity = within(global_, *there, seen)) return entity;
      if (use.names.contains(name)) return Entity{&global_, *there};
    } else if (exports(*module->second, *there)) {
      if (auto entity = within(*module->second, *there, seen)) return entity;
    }
  }
  return std::nullopt;
}

// A module that the user has given counts without a USE, if it is the only one with this name.
std::optional<Entity> Scopes::in_unused_module(const Unit& unit, const std::string& name) const {
  std::optional<Entity> found;
  for (const auto& [module_name, module] : program_.modules) {
    const Entity entity{module, name};
    if (!entity.declaration() && !entity.is_procedure()) continue;
    if (!exports(*module, name) || std::ranges::count(unit.uses, module_name, &Use::module) > 0)
      continue;
    if (found) return std::nullopt;
    found = entity;
  }
  return found;
}

// A name that nobody declares belongs to the outermost procedure that assigns it, unless IMPLICIT
// NONE or a module that is not given suggests otherwise.
const Unit* Scopes::implicit_owner(const Unit& unit, const std::string& name) const {
  const Unit* owner = nullptr;
  for (const Unit* scope = &unit; scope != nullptr && scope->is_procedure(); scope = scope->host) {
    if (scope->assigned.contains(name)) owner = scope;
  }
  const auto is_absent = [&](const Use& use) {
    return !use.is_only && !program_.modules.contains(use.module);
  };
  for (const Unit* scope = owner; scope != nullptr; scope = scope->host) {
    if (scope->has_implicit_none) return nullptr;
    if (scope->kind == Unit::Kind::module && std::ranges::any_of(scope->uses, is_absent))
      return nullptr;
  }
  return owner;
}

}  // namespace kindling::kpp::fortran
