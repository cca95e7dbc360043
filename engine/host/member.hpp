// Names a member of a public struct, for the tables that describe those structs.
#pragma once

#include <type_traits>

namespace kindling {

// member(x) is that member of x, which may be the C++ struct or its twin in C.
template <class Access>
struct Member : Access {
  const char* name;
};

template <class Access>
constexpr Member<Access> make_member(Access access, const char* name) {
  return {access, name};
}

template <class Access, class Owner>
using MemberType = std::remove_reference_t<std::invoke_result_t<Access, Owner&>>;

#define KINDLING_MEMBER(name) \
  make_member(                \
      [](auto& owner) -> auto& { return owner.name; }, #name)

}  // namespace kindling
