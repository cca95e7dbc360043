// A solver's options, and their defaults, as Python spells them.
#pragma once

#include <kindling/options.hpp>

#include "bindings/python/module.hpp"
#include "host/option_fields.hpp"

namespace kindling::python {

Options to_options(const py::dict& values);

template <class Choice>
const char* word_for(Choice choice) {
  return choices_of(choice).at(static_cast<std::size_t>(choice));
}

}  // namespace kindling::python
