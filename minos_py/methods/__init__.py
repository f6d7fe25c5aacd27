"""The methods besides the default one: rg, robinson, grg, slp and sqp."""
