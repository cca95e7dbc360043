// Declares a command's options under one heading of its help.
#pragma once

#include <fmt/ranges.h>
#include <CLI/CLI.hpp>

#include <array>
#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "cli/arguments/values.hpp"

namespace kindling::cli {

// CLI11 only finds their texts: its own conversions follow the locale and know no units.
class OptionGroup {
 public:
  // Options are refused where they would have no effect: without the option `needed`, or if they
  // are marked for_gas() and the mechanism turns out to be a KPP model.
  OptionGroup(CLI::App& command, const char* heading, CLI::Option* needed = nullptr)
      : command_(command), heading_(heading), needed_(needed) {}

  [[nodiscard]] OptionGroup for_gas() const {
    OptionGroup group = *this;
    group.is_for_gas_ = true;
    return group;
  }
  static bool is_for_gas(const CLI::Option& option) {
    return option.get_description().ends_with(gas_mark);
  }

  // `store` sees every use of the option in turn, so that the last one wins.
  CLI::Option* add(const std::string& name, const std::string& placeholder, const std::string& help,
                   const std::function<void(OptionText)>& store) {
    const CLI::callback_t callback = [name, store](const CLI::results_t& texts) {
      for (const std::string& text : texts) store({name, text});
      return true;
    };
    return placed(command_.add_option(name, callback, help)
                      ->type_name(placeholder)
                      ->multi_option_policy(CLI::MultiOptionPolicy::TakeAll));
  }

  CLI::Option* flag(const std::string& name, bool& target, const std::string& help) {
    return placed(command_.add_flag_callback(
        name, [&target] { target = true; }, help));
  }

  template <class Text>
  CLI::Option* text(const std::string& name, const char* placeholder, Text& target,
                    const std::string& help) {
    return add(name, placeholder, help, [&target](OptionText value) {
      if (value.text.empty()) value.refuse("must not be empty");
      target = value.text;
    });
  }

  template <class Real>
  CLI::Option* quantity(const std::string& name, Dimension dimension, Sign sign, Real& target,
                        const std::string& help) {
    constexpr std::array placeholders{"X", "TIME", "TEMPERATURE", "PRESSURE"};
    constexpr std::array units{"", "s", "K", "Pa"};
    const auto kind = static_cast<std::size_t>(dimension);
    const std::optional<double> usual = target;
    return add(name, placeholders.at(kind),
               usual ? with_default(help, fmt::format("{}{}", *usual, units.at(kind))) : help,
               [=, &target](OptionText value) { target = parse_quantity(value, dimension, sign); });
  }

  CLI::Option* grid(const std::string& name, Dimension dimension, std::vector<double>& target,
                    const std::string& help) {
    return add(name, "LIST", help,
               [=, &target](OptionText value) { target = parse_grid(value, dimension); });
  }

  template <class Integer>
  CLI::Option* count(const std::string& name, std::uint64_t least, std::uint64_t most,
                     Integer& target, const std::string& help) {
    return add(name, "N", with_default(help, std::to_string(target)),
               [=, &target](OptionText value) {
                 target = static_cast<Integer>(parse_count(value, least, most));
               });
  }

  // The words are in the order of the enumeration's values.
  template <class Target, class Choice = Target>
  CLI::Option* choice(const std::string& name, Target& target, const Choices& words,
                      const std::string& help) {
    const std::optional<Choice> usual = target;
    return add(name, fmt::format("{}", fmt::join(words, "|")),
               usual ? with_default(help, words.at(static_cast<std::size_t>(*usual))) : help,
               [=, &target](OptionText value) {
                 target = static_cast<Choice>(parse_choice(value, words));
               });
  }

 private:
  static constexpr std::string_view gas_mark = " [gas]";

  // A target holds its default until the words are parsed. Some helps end in their own account of
  // it.
  static std::string with_default(const std::string& help, std::string_view value) {
    return help.ends_with(')') ? help : fmt::format("{} ({})", help, value);
  }

  CLI::Option* placed(CLI::Option* option) const {
    if (needed_ != nullptr) option->needs(needed_);
    if (is_for_gas_) option->description(option->get_description() + std::string(gas_mark));
    return option->group(heading_);
  }

  CLI::App& command_;
  const char* heading_;
  CLI::Option* needed_;
  bool is_for_gas_ = false;
};

}  // namespace kindling::cli
