#include "cli/output/json.hpp"

#include "cli/output/report.hpp"
#include "host/option_fields.hpp"
#include "host/statistics.hpp"

namespace kindling::cli {

Json as_json(const Statistics& statistics) {
  Json json;
  for_each_statistic([&](auto member, OverParts) { json[member.name] = member(statistics); });
  json["kernels"] = choices_of(Kernels()).at(static_cast<std::size_t>(statistics.kernels));
  json["isa"] = isa_name(statistics.isa);
  json["cells_per_second"] = cells_per_second(statistics);
  return json;
}

std::string spell(const Json& json) {
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + '\n';
}

}  // namespace kindling::cli
