cimport cython

@cython.final
cdef class Constants:
    cdef readonly double optimality_aim, feasibility_aim, tightening, phase_one_tolerance, close
    cdef readonly double loosest_tolerance, crash_growth, projection_tolerance, projection_scale
    cdef readonly double least_room, preference, partial_completion, reach, far, ceiling
    cdef readonly double multiplier_limit, on_limit, most_drift, first_penalty, largest_penalty
    cdef readonly double penalty_growth, penalty_decay, first_floor, floor_growth, least_floor
    cdef readonly double first_elastic_weight, least_elastic_weight, first_allowance, shrinkage
    cdef readonly double shrinkage_in_descent, allowance_lag, stationary_share, progress_share
    cdef readonly double least_gain, near_aim, diverged, quadratic_rate, visible, restart_violation
    cdef readonly double restart_share, entering_share, random_share, eagerness, overshoot
    cdef readonly double search_overshoot, row_drift, harmless, ray_share, steady_slope
    cdef readonly double negligible_rate, clear_gain, near_enough, least_curvature, curved_decrease
    cdef readonly double curved_backtrack, curved_noise, ratio_tolerance, pivot_share, rounding_rate
    cdef readonly double on_bound, margin, narrowing, projected_descent, loosest_swap, least_freedom
    cdef readonly double sufficient_decrease, curvature_condition, extrapolation, least_share
    cdef readonly double most_share, undefined_share, narrow_bracket, level, noisiest, noise_growth
    cdef readonly double noise_jump, plunge_slope, least_size, linear_curvature, linear_weight
    cdef readonly double smallest_radius, largest_radius, fresh_radius, radius_cut, radius_reset
    cdef readonly double radius_excess, shift_growth, least_shift, longest_flat_step, outlier
    cdef readonly double restoration_aim, level_share, refutation_tolerance
    cdef readonly long projection_iterations, projection_size, few_rows, minor_limit
    cdef readonly long minors_per_major, most_rescalings, most_escapes, most_rejections
    cdef readonly long most_idle_majors, most_stalls, fewest_entering, check_frequency, window
    cdef readonly long idle_newton_steps, idle_quasi_newton_steps, degenerate_steps
    cdef readonly long degenerate_steps_per_variable, cycling_steps, most_failures, creeping_steps
    cdef readonly long creeping_pause, most_undecided, curved_trials, many_superbasics
    cdef readonly long fewest_projected, rows_per_projected, path_work, solve_width, swap_work
    cdef readonly long swap_factorizations, swaps_per_superbasic, most_trials, patient_trials
    cdef readonly long troubled_trials, plunges, newton_dimension, quasi_newton_dimension
    cdef readonly long radius_iterations, most_shifts, restoration_rounds, restoration_iterations
