"""The tables of a call's arrays. A new row goes at the end, where old programs do not look."""

from .fields import Array, Other, Signal

CELLS_DOC = """The cells of one call, in Options::units and with the species in the order of
Options::species. Energies are per unit mass with mass fractions, and per unit volume otherwise. A
KPP model has no pressure, density, energy or heat, and temperature_K is its TEMP. All but the state
is optional. The outputs of a cell that fails are zero, but for those that tell of the failure."""

# fmt: off
CELLS: list[Array | Other] = [
    Other("count", "", "std::size_t count = 0", ("size_t count",), "integer :: count = 0"),
    Array("temperature_K", "state", "With `energy`, only a first guess on input."),
    Array("pressure", "state",
          "An optional output where `density` or the species give the density. A pressure that the"
          " cells share, by a stride of 0, is never written, so it is refused where the volume is"
          " constant.", needs="gas"),
    Array("species", "state", "As Options::basis says, or a KPP model's concentrations.",
          items="per_species"),
    Array("density", "input", "With mass fractions, in place of the pressure.", needs="gas"),
    Array("energy", "state",
          "Internal energy at constant volume, or else enthalpy, with the energy of formation.",
          needs="energy_balance"),
    Array("dt_s", "step_input", "Takes the place of the call's dt."),
    Array("species_source", "step_input", "What transport adds to `species` per second.",
          items="per_species", unit="species", column="source", signal="species_source"),
    Array("energy_source", "step_input", "Likewise, with the energy that those species carry.",
          needs="energy_balance", unit="energy", column="energy_source",
          signal="energy_source_W_kg"),
    Array("pressure_rate", "step_input", "dp/dt, for the reactors that balance enthalpy.",
          needs="enthalpy_balance", mass_power=1, length_power=-1, column="pressure_rate",
          signal="pressure_Pa", is_slope=True),
    Array("rate_multipliers", "input", "An item for each of Options::multiplied_reactions.",
          items="per_multiplier", needs="multipliers", column="multiplier",
          signal="rate_multiplier", if_absent="1"),
    Other("parameters",
          "Override a KPP model's own values. A name that its rates do not have is an Error.",
          "std::span<const NamedColumn> parameters",
          ("size_t parameter_count", "const kindling_named_column* parameters"),
          "type(kindling_named_column), allocatable :: parameters(:)"),
    Array("mask", "input", "A cell with 0 is neither read nor changed.", value="int"),
    Array("stop_temperature_K", "step_input", "A cell ends early when it reaches this.",
          needs="energy_balance", column="stop_temperature_K", signal="stop_temperature_K",
          if_absent="HUGE_VAL"),
    Array("expected_cost", "step_input", "Such as the last call's `cost`. It changes no result.",
          value="int"),
    Array("status", "output", value="Status"),
    Array("cost", "output", "A count of work, the same on every run.", value="int"),
    Array("mean_rates", "output",
          "The reactions' change to `species` per second. With these, the state is left as it was.",
          items="per_species"),
    Array("heat_release", "output", "The mean power, from the enthalpies of formation at 298.15 K.",
          needs="gas"),
    Array("elapsed_s", "output", "dt, unless the cell stopped early."),
    Array("start_s", "input", "The clock at the start of a step; 0 by default.",
          column="start_time"),
    Other("forcing", "", "std::span<const Series> forcing",
          ("size_t forcing_count", "const kindling_series* forcing"),
          "type(kindling_series), allocatable :: forcing(:)"),
    Array("residence_time_s", "step_input",
          "The cell is stirred: its mass is replaced at this rate by its own initial state.",
          column="residence_time", signal="residence_time_s", if_absent="HUGE_VAL",
          range="positive"),
    Array("heat_loss", "step_input", "Power per volume and per kelvin above the wall.",
          needs="energy_balance", mass_power=1, length_power=-1, column="heat_loss",
          signal="heat_loss_W_m3_K", range="not_negative", companion="wall_temperature_K"),
    Array("wall_temperature_K", "step_input", needs="energy_balance", column="wall_T",
          signal="wall_temperature_K", range="positive", is_companion=True),
    Array("background", "step_input", "KPP: what flows in. NaN stands for the initial value.",
          items="per_species", needs="kpp", column="background", signal="background",
          if_absent="NAN", range="not_negative", companion="residence_time_s"),
    Array("deposition", "step_input", "KPP: a loss of the first order, per second.",
          items="per_species", needs="kpp", column="deposition", signal="deposition_per_s",
          range="not_negative"),
    Array("latitude", "input",
          "KPP: degrees north and east, and a date such as 20240621, give the rates their `zenith`."
          " The clock then starts at midnight UTC.", needs="kpp", column="latitude",
          signal="latitude", range="degrees_north", companion="longitude"),
    Array("longitude", "input", needs="kpp", column="longitude", signal="longitude",
          companion="date"),
    Array("date", "input", needs="kpp", column="date", signal="date", range="calendar_date",
          companion="latitude"),
    Array("budget", "output", "Each reaction's net progress, per unit of the initial volume.",
          items="per_reaction"),
    Array("failed_reaction", "output",
          "The reaction, counted from 1, whose rate is not finite in a cell that fails so."
          " Otherwise 0.", value="int"),
    Other("sensitivity_of",
          '"T", "P" or a species, whose mole fraction is "X_OH".'
          " It is empty for an ignition delay.",
          "std::string_view sensitivity_of", ("const char* sensitivity_of",),
          "character(len=128) :: sensitivity_of = ''"),
    Array("sensitivity", "output",
          "d ln(that) / d ln(x), for each reaction's rate, then the initial T and P, then each"
          " species' initial share. A row without derivatives is NaN. So are a KPP model's T, P and"
          " fixed species.", items="per_derivative"),
    Array("sensitivity_status", "output", "Why a row has none.", value="Status"),
    Array("exchange", "output",
          "The rest of a species' budget, in the same units: what the sources have added to each"
          " species, then what the flow has, then what deposition has. So it has three times the"
          " items of `species`.", items="per_exchange"),
    Array("absorption", "step_input",
          "Per length. The gas radiates to the wall, as an optically thin one does.",
          needs="energy_balance", length_power=-1, column="absorption", signal="absorption_per_m",
          range="not_negative", companion="wall_temperature_K"),
]

#: The reactor's inputs that are no array of their own.
OWN_SIGNALS = [
    Signal("temperature_K", if_absent="1"),
    Signal("pressure_Pa", if_absent="1"),
    Signal("density_kg_m3", "At a volume of one. It is one in a KPP model.", if_absent="1"),
    Signal("volume", "Over that at the cell's start.", if_absent="1"),
    Signal("inflow", "The cell's own first state.", "per_species"),
    Signal("inflow_enthalpy_J_kg"),
    Signal("held", "The concentration that the reactions see, unless it is NaN.", "per_species",
           "NAN"),
    Signal("parameter", "Of a KPP model. Only the supplied ones count.", "per_parameter"),
]

PROPERTIES_DOC = """Where a gas's properties go. Each is optional, and is NaN for a cell that fails.
Energies include that of formation. Like the heat capacities, the gas constant and the heat release,
they are per unit mass with mass fractions, and otherwise per unit volume."""

PROPERTIES = [
    Array("density", "output"),
    Array("enthalpy", "output"),
    Array("internal_energy", "output"),
    Array("cp", "output"),
    Array("cv", "output"),
    Array("gas_constant", "output", "cp - cv"),
    Array("heat_release", "output",
          "The power at this instant, from the species' enthalpies at T."),
    Array("time_scale_s", "output", "In which the net rates would convert all of the cell's mass."),
    Array("species_enthalpies", "output", "For each unit of Cells::species.", items="per_species"),
]
# fmt: on
