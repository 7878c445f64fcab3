/* The ranges of usual.h. They are wide enough for the public benchmark fleets. */
#include "core/input/usual.h"

const struct usual_range usual_unit_mw = {0.01, 5000, .mistaken = {"kW", "GW"}};
const struct usual_range usual_unit_limit = {0.01, 15000, .mistaken = {"kW", "GW"}, .limit = true};
const struct usual_range usual_load = {1, 200000, .mistaken = {"kW", "GW"}, .spread = 6,
                                       .by_name = true};
const struct usual_range usual_requirement = {1,
                                              20000,
                                              .mistaken = {"kW"},
                                              .if_small = "a fraction of the load",
                                              .spread = 50,
                                              .by_name = true};
const struct usual_range usual_transfer = {1.5, 20000, .mistaken = {"kW", "GW"}, .limit = true};
const struct usual_range usual_ramp = {0.001, 1000, .mistaken = {"kW/minute", "MW/hour"},
                                       .limit = true};
const struct usual_range usual_daily_mwh = {1, 100000, .mistaken = {"kWh", "GWh"}, .limit = true};
const struct usual_range usual_weekly_mwh = {1, 700000, .mistaken = {"kWh", "GWh"}, .limit = true};
const struct usual_range usual_hourly_mwh = {0, 3000, .mistaken = {"kWh"}};
const struct usual_range usual_kw = {5, 2e6, .mistaken = {"MW"}};
const struct usual_range usual_kwh = {10, 1e10, .mistaken = {"MWh"}};
const struct usual_range usual_heat_rate = {2500, 50000, .mistaken = {"MMBtu/MWh", "Btu/MWh"}};

const struct usual_range usual_gas_price = {1, 50, .mistaken = {"cents/MMBtu", "$/therm"}};
const struct usual_range usual_fuel_price = {0.25, 50, .mistaken = {"cents/MMBtu", "$/therm"}};
const struct usual_range usual_daily_fuel_price = {0.25, 50, .mistaken = {"cents/MMBtu", "$/therm"},
                                                   .spread = 6, .by_name = true};
const struct usual_range usual_fuel_adder = {0, 4, .mistaken = {"cents/MMBtu"}};
const struct usual_range usual_energy_price = {0.25, 1500, .mistaken = {"$/kWh", "cents/MWh"}};
const struct usual_range usual_market_price = {0.5, 1500, .mistaken = {"$/kWh", "cents/MWh"}};
const struct usual_range usual_adder = {0.01, 50, .mistaken = {"$/kWh", "cents/MWh"}};
const struct usual_range usual_emission_adder = {0.001, 15, .mistaken = {"$/kWh", "cents/MWh"}};
const struct usual_range usual_retail_rate = {0.001, 0.5, .mistaken = {"cents/kWh", "$/MWh"}};
const struct usual_range usual_cost = {0, 1e6, .mistaken = {"cents", "cents/hour"}};
const struct usual_range usual_penalty = {10, 1e7, .mistaken = {"k$", "cents"}};
const struct usual_range usual_dollars = {0, 1e10, .mistaken = {"cents", "k$"}};
const struct usual_range usual_monthly_charge = {5, 15000, .mistaken = {"cents", "k$"}};
const struct usual_range usual_audit_cost = {500, 1e6, .mistaken = {"cents", "k$"}};
const struct usual_range usual_tax = {1, 15, .if_small = "a fraction, not a percentage"};
const struct usual_range usual_billing_units = {1000, 1e11, .if_small = "in MWh or MW"};

const struct usual_range usual_year_hours = {0, 1000, .mistaken = {"minutes"}};
const struct usual_range usual_day_hours = {0, 25, .mistaken = {"minutes"}};
const struct usual_range usual_week_hours = {0, 170, .mistaken = {"minutes"}};
const struct usual_range usual_past_hours = {0, 400, .mistaken = {"minutes"}, .limit = true};
const struct usual_range usual_notice = {3, 10080, .mistaken = {"hours", "seconds"}, .limit = true};
const struct usual_range usual_starts = {0, 168, .limit = true};
const struct usual_range usual_share = {0, 1e6, .spread = 40, .by_name = true};
const struct usual_range usual_penalty_factor = {0.75, 1.35, .mistaken = {"percent"}};
const struct usual_range usual_voltage = {0.1, 765, .mistaken = {"volts"}};
