// Checks a Solver's options and turns them into the engine's own terms.
#pragma once

#include <kindling/mechanism.hpp>
#include <kindling/options.hpp>

#include "driver/lane_code.hpp"
#include "host/host_layout.hpp"
#include "reactor/reactor_model.hpp"

namespace kindling {

// These throw an Error that names what cannot be used.
Options checked(Options options);  // with Isa::best resolved
std::vector<std::size_t> find_quasi_steady(const Mechanism& mechanism,
                                           const std::vector<std::string>& names);
ReactorModel make_model(const Mechanism& mechanism, const Options& options,
                        const HostLayout& layout);

const LaneCode& lane_code_for(Isa isa, LaneKind kind = {});

}  // namespace kindling
