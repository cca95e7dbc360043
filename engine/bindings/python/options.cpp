#include "bindings/python/options.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <kindling/kindling.hpp>

#include <algorithm>
#include <array>
#include <string>

namespace kindling::python {
namespace {

template <class Choice>
Choice to_choice(const char* name, std::string word) {
  const Choices words = choices_of(Choice());
  std::ranges::replace(word, '_', '-');
  const auto found = std::find(words.begin(), words.end(), word);
  if (found != words.end()) return static_cast<Choice>(found - words.begin());
  throw Error(fmt::format("{} must be one of {}, not '{}'", name, fmt::join(words, ", "), word));
}

template <class T>
T to_option(const char* name, const py::object& value) {
  try {
    if constexpr (std::is_enum_v<T>) {
      return to_choice<T>(name, py::str(value));
    } else if constexpr (std::is_same_v<T, Units>) {
      const auto [length_m, mass_kg, amount_kmol] = value.cast<std::array<double, 3>>();
      return {length_m, mass_kg, amount_kmol};
    } else {
      return value.cast<T>();
    }
  } catch (const py::cast_error&) {
    throw Error(fmt::format("{} cannot be {}", name, std::string(py::repr(value))));
  }
}

// Those of the options that are a number or a word, and those of the questions.
py::dict defaults() {
  const ReductionGoal goal;
  py::dict values(py::arg("error") = goal.error, py::arg("rise_K") = goal.rise_K,
                  py::arg("end_s") = goal.end_s, py::arg("flame_error") = Flames().error,
                  py::arg("unburnt_temperature_K") = goal.unburnt_temperature_K);
  const Options options;
  for_each_option([&]<class M>(M member, const OptionField&) {
    using T = MemberType<M, Options>;
    if constexpr (std::is_enum_v<T>)
      values[member.name] = py::str(word_for(member(options))).attr("replace")("-", "_");
    if constexpr (std::is_arithmetic_v<T>) values[member.name] = member(options);
  });
  return values;
}

}  // namespace

Options to_options(const py::dict& values) {
  Options options;
  for_each_option([&]<class M>(M member, const OptionField&) {
    member(options) = to_option<MemberType<M, Options>>(member.name, values[member.name]);
  });
  return options;
}

void define_options(py::module_& module) {
  module.attr("defaults") = defaults();
  module.def("isa_available",
             [](const std::string& isa) { return isa_available(to_choice<Isa>("isa", isa)); });
}

}  // namespace kindling::python
