kindling_layer(formats read_mechanism.cpp write_mechanism.cpp
  chemkin/auxiliary.cpp chemkin/equation.cpp chemkin/lexical.cpp chemkin/reactions.cpp
  chemkin/read_chemkin.cpp chemkin/thermo_data.cpp chemkin/thermo_entry.cpp
  chemkin/transport.cpp chemkin/write_chemkin.cpp chemkin/write_thermo.cpp
  gas/draft.cpp gas/notation.cpp gas/validate.cpp
  kpp/equations.cpp kpp/model_code.cpp kpp/names.cpp kpp/rates.cpp kpp/read_kpp.cpp
  kpp/scanner.cpp kpp/species_table.cpp
  kpp/fortran/arithmetic.cpp kpp/fortran/calls.cpp kpp/fortran/declarations.cpp
  kpp/fortran/evaluation.cpp kpp/fortran/execution.cpp kpp/fortran/expression.cpp
  kpp/fortran/library.cpp kpp/fortran/lines.cpp kpp/fortran/memory.cpp kpp/fortran/program.cpp
  kpp/fortran/references.cpp kpp/fortran/scopes.cpp kpp/fortran/statements.cpp
  yaml/document.cpp yaml/keys.cpp yaml/rate_laws.cpp yaml/reaction.cpp yaml/read_yaml.cpp
  yaml/thermo.cpp yaml/units.cpp yaml/write_yaml.cpp)
target_include_directories(kindling_formats SYSTEM PRIVATE ${KINDLING_YAML_INCLUDE_DIR})
