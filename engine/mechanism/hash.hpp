// FNV-1a over numbers, containers and whatever lists its fields().
#pragma once

#include <bit>
#include <cstdint>
#include <functional>
#include <optional>
#include <ranges>
#include <tuple>
#include <type_traits>
#include <variant>

namespace kindling {

class Hash {
 public:
  template <class... Values>
  Hash& operator()(const Values&... values) {
    (add(values), ...);
    return *this;
  }

  [[nodiscard]] std::uint64_t value() const { return value_; }

 private:
  template <class T>
  void add(const T& value) {
    if constexpr (std::is_floating_point_v<T>) {
      add_word(std::bit_cast<std::uint64_t>(value));
    } else if constexpr (std::is_scalar_v<T>) {
      add_word(static_cast<std::uint64_t>(value));
    } else if constexpr (std::ranges::sized_range<T>) {
      add_word(value.size());
      for (const auto& element : value) add(element);
    } else if constexpr (!std::is_empty_v<T>) {
      std::apply(std::ref(*this), value.fields());
    }
  }

  template <class T>
  void add(const std::optional<T>& value) {
    add(value.has_value());
    if (value) add(*value);
  }

  template <class... Types>
  void add(const std::variant<Types...>& value) {
    add(value.index());
    std::visit([&](const auto& held) { add(held); }, value);
  }

  void add_word(std::uint64_t word) {
    for (int byte = 0; byte < 8; ++byte, word >>= 8) {
      value_ = (value_ ^ (word & 0xFF)) * 0x100000001B3U;
    }
  }

  std::uint64_t value_ = 0xCBF29CE484222325U;
};

}  // namespace kindling
