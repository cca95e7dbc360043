#include "kinetics/mass_action.hpp"

#include <algorithm>
#include <type_traits>

namespace kindling::KINDLING_ISA {
namespace {

// 1/Kc stops at about 1e300, so that a coefficient that has underflowed gives zero and not NaN.
constexpr double largest_root = 3e37;

template <std::size_t N>
using Fixed = std::integral_constant<std::size_t, N>;

// Raw pointers in a local struct, which the compiler need not reload after each store.
struct Arrays {
  explicit Arrays(const MassActionInputs& in)
      : k(in.coefficients.values().data()),
        dk_dT(in.coefficients.by_temperature().data()),
        dk_dS(in.coefficients.by_sum().data()),
        c(in.factors.values.data()),
        roots(in.factors.roots.data()),
        inverse_roots(in.factors.inverse_roots.data()),
        twos(in.factors.twos.data()),
        log_slopes(in.factors.log_slopes.data()) {}

  const Real *k, *dk_dT, *dk_dS, *c, *roots, *inverse_roots, *twos, *log_slopes;
};

// One direction of a channel. Count is Fixed for the usual shapes, so that its loops unroll.
template <class Count>
struct Side {
  double scale;
  Offset slot;
  const Offset* factors;
  Count count;
  const Offset* unit;  // or null

  [[nodiscard]] KINDLING_INLINE Real coefficient(const Real* k) const {
    return scale * at(k, slot);
  }

  [[nodiscard]] KINDLING_INLINE Real in_unit(Real x, const Real* values) const {
    return unit != nullptr ? x * at(values, *unit) : x;
  }

  // In float the factors' own product may overflow, so they multiply x one by one.
  [[nodiscard]] KINDLING_INLINE Real times(Real x, const Real* values) const {
    for (std::size_t j = 0; j < count; ++j) x *= at(values, factors[j]);
    return in_unit(x, values);
  }

  [[nodiscard]] KINDLING_INLINE Real product(const Real* values) const {
    return times(1.0, values);
  }

  [[nodiscard]] KINDLING_INLINE Real sum(const Real* values) const {
    Real result = count > 0 ? at(values, factors[0]) : Real(0.0);
    for (std::size_t j = 1; j < count; ++j) result += at(values, factors[j]);
    return unit != nullptr ? result + at(values, *unit) : result;
  }

  // Writes the derivatives of k times the product by each factor.
  KINDLING_INLINE Real* differentiate(Real k, const Real* c, Real* out) const {
    for (std::size_t j = 0; j < count; ++j) {
      Real partial = k;
      for (std::size_t other = 0; other < count; ++other) {
        if (other != j) partial *= at(c, factors[other]);
      }
      *out++ = in_unit(partial, c);
    }
    return out;
  }

  // For a three-body step, the third concentration is bounded by the total.
  KINDLING_INLINE void note_partners(Real k, Real total, const Real* c, Real* fastest) const {
    if (count < 2) return;
    const Real second_order = in_unit(count > 2 ? k * total : k, c);
    for (std::size_t j = 0; j < count; ++j) {
      Real& noted = at(fastest, factors[j]);
      noted = max(noted, second_order);
    }
  }
};

template <Reverse Kind, class ForwardCount, class BackwardCount>
struct ChannelView {
  static constexpr Reverse reverse = Kind;
  Side<ForwardCount> forward;
  Side<BackwardCount> backward;  // in equilibrium, with the forward coefficient and no unit

  // What multiplies the backward coefficient: one, zero, or the forward unit over Kc.
  [[nodiscard]] KINDLING_INLINE Real backward_weight(const Arrays& a) const {
    if constexpr (Kind != Reverse::equilibrium) return Kind == Reverse::given ? 1.0 : 0.0;
    Real ratio = backward.product(a.roots) * forward.product(a.inverse_roots);
    if constexpr (is_float) return times_two_to(ratio, backward.sum(a.twos) - forward.sum(a.twos));
    ratio = min(ratio, largest_root);
    for (int k = 0; k < root_squarings; ++k) ratio *= ratio;
    return ratio;
  }

  // The net rate for the coefficients `k`, or its derivative for theirs.
  [[nodiscard]] KINDLING_INLINE Real net(const Real* k, const Real* c, Real weight) const {
    const Real k_forward = forward.coefficient(k);
    if constexpr (Kind == Reverse::none) return forward.times(k_forward, c);
    if constexpr (Kind == Reverse::equilibrium)
      return k_forward * (forward.product(c) - backward.times(weight, c));
    return forward.times(k_forward, c) - backward.times(backward.coefficient(k), c);
  }
};

template <Reverse Kind, class ForwardCount, class BackwardCount, class Action>
inline void for_each_in_group(const ChannelGroup& group, ForwardCount forward,
                              BackwardCount backward, Action action) {
  constexpr std::size_t last = Kind == Reverse::given ? 1 : 0;
  const bool has_units = group.has_units;
  const Offset* operands = group.operands.data();
  const double* scales = group.scales.data();
  const std::size_t end = group.first_channel + group.count;
  for (std::size_t channel = group.first_channel; channel < end; ++channel) {
    const Offset* const factors = operands + last + 1;
    const Offset* const units = factors + forward + backward;
    action(channel, ChannelView<Kind, ForwardCount, BackwardCount>{
                        {scales[0], operands[0], factors, forward, has_units ? units : nullptr},
                        {scales[last], operands[last], factors + forward, backward,
                         has_units && last == 1 ? units + 1 : nullptr}});
    operands = units + (has_units ? 2 : 0);
    scales += last + 1;
  }
}

// Unrolls the shapes with one to `Unrolled` factors each way.
template <std::size_t Unrolled, class Action>
inline void with_count(std::size_t count, Action action) {
  if constexpr (Unrolled == 0) {
    action(count);
  } else if (count == Unrolled) {
    action(Fixed<Unrolled>{});
  } else {
    with_count<Unrolled - 1>(count, action);
  }
}

template <std::size_t Unrolled, class Action>
inline void for_each_channel(const ChannelGroup& group, Action action) {
  with_count<Unrolled>(group.forward_factors, [&](auto forward) {
    if (group.reverse == Reverse::none) {
      return for_each_in_group<Reverse::none>(group, forward, Fixed<0>{}, action);
    }
    with_count<Unrolled>(group.backward_factors, [&](auto backward) {
      if (group.reverse == Reverse::given) {
        for_each_in_group<Reverse::given>(group, forward, backward, action);
      } else {
        for_each_in_group<Reverse::equilibrium>(group, forward, backward, action);
      }
    });
  });
}

}  // namespace

void net_rates(const MassActionInputs& inputs, Span net) {
  const Arrays a(inputs);
  for (const ChannelGroup& group : inputs.table.groups) {
    for_each_channel<3>(group, [a, net](std::size_t channel, const auto& view) {
      net[channel] = view.net(a.k, a.c, view.backward_weight(a));
    });
  }
}

void gross_rates(const MassActionInputs& inputs, Span forward, Span backward) {
  const Arrays a(inputs);
  for (const ChannelGroup& group : inputs.table.groups) {
    for_each_channel<0>(group, [&](std::size_t channel, const auto& view) {
      forward[channel] = view.forward.times(view.forward.coefficient(a.k), a.c);
      backward[channel] =
          group.reverse == Reverse::none
              ? 0.0
              : view.backward.times(view.backward.coefficient(a.k) * view.backward_weight(a), a.c);
    });
  }
}

void forward_rates_of_pairs(const MassActionInputs& inputs, Span forward) {
  const Arrays a(inputs);
  const std::vector<Index>& pairs = inputs.table.pairs;
  std::size_t next = 0;
  for (const ChannelGroup& group : inputs.table.groups) {
    if (group.reverse != Reverse::given || next == pairs.size()) continue;
    const auto note = [&](std::size_t channel, const auto& view) {
      if (next == pairs.size() || pairs[next] != channel) return;
      forward[next++] = view.forward.times(view.forward.coefficient(a.k), a.c);
    };
    for_each_in_group<Reverse::given>(group, group.forward_factors, group.backward_factors, note);
  }
}

void partial_derivatives(const MassActionInputs& inputs, Span partials, Span fastest_partner) {
  const Arrays a(inputs);
  const Real total = a.c[inputs.table.species_count];
  std::fill(fastest_partner.begin(), fastest_partner.end(), Real(0.0));
  Real* const fastest = fastest_partner.data();
  Real* first = partials.data();
  for (const ChannelGroup& group : inputs.table.groups) {
    const std::size_t sums = group.sums;
    const std::size_t stride = group.forward_factors + group.backward_factors + 1 + sums;
    const std::size_t offset = group.first_channel;
    for_each_channel<2>(group, [=](std::size_t channel, const auto& view) {
      const auto& [forward, backward] = view;
      const Real weight = view.backward_weight(a);
      const Real k_forward = forward.coefficient(a.k);
      const Real k_backward = backward.coefficient(a.k) * weight;
      Real by_temperature = view.net(a.dk_dT, a.c, weight);
      if constexpr (std::decay_t<decltype(view)>::reverse == Reverse::equilibrium) {
        by_temperature -= k_forward * backward.times(weight, a.c) *
                          (backward.sum(a.log_slopes) - forward.sum(a.log_slopes));
        if (forward.unit != nullptr)
          by_temperature -= forward.times(k_forward, a.c) * at(a.log_slopes, *forward.unit);
      }
      Real* out = forward.differentiate(k_forward, a.c, first + (channel - offset) * stride);
      out = backward.differentiate(-k_backward, a.c, out);
      out[0] = by_temperature;
      for (std::size_t s = 0; s < sums; ++s) out[1 + s] = view.net(a.dk_dS + s, a.c, weight);
      forward.note_partners(k_forward, total, a.c, fastest);
      backward.note_partners(k_backward, total, a.c, fastest);
    });
    first += group.count * stride;
  }
}

}  // namespace kindling::KINDLING_ISA
