"""The solver protocol of AMPL, Pyomo and JuMP: `minos stub -AMPL key=value`."""
