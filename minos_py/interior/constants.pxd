cimport cython

@cython.final
cdef class Constants:
    cdef readonly double largest_derivative, least_weight, scale_range, first_mu, margin, least_margin
    cdef readonly double retry_margin, largest_first_dual, widening, loosest_tolerance, forced
    cdef readonly double least_range, projection_mu, projection_residual, projection_tolerance
    cdef readonly double slow_projection, short_projection, warm_distance, warm_mu, least_warm_mu
    cdef readonly double warm_margin, warm_spread, completion_regularization, completion_residual
    cdef readonly double degenerate_room, clear_gain, first_threshold, last_threshold
    cdef readonly double threshold_growth, static_threshold, accurate_solve, usable_solve
    cdef readonly double regularization, solve_tolerance, step_tolerance, exact_tolerance
    cdef readonly double finest_tolerance, convex_progress, boxed, start_shift, least_start, far_slack
    cdef readonly double fraction, least_centring, near_least_mu, poor_step, long_step
    cdef readonly double corrector_growth, corrector_increment, centrality, corrector_gain
    cdef readonly double least_regularization, regularization_growth, regularization_decay
    cdef readonly double floor_growth, held_share, held_residual, least_mu, barrier_tolerance
    cdef readonly double mu_factor, mu_power, mu_limit, dual_scale, residual_rounding, large_gain
    cdef readonly double raisable_mu, raised_share, recentring, saddle_mu, damping, least_fraction
    cdef readonly double least_share, least_slack, multiplier_spread, tiny_step, tiny_dual_step
    cdef readonly double correction_gain, blur, stiffening, short_share, violation_margin
    cdef readonly double sufficient_decrease, slope_power, violation_power, step_margin
    cdef readonly double most_violation, small_violation, most_rise, reset_share, absorbed
    cdef readonly double first_shift, least_shift, largest_shift, shift_decay, shift_growth
    cdef readonly double first_shift_growth, far_shift, dual_regularization, least_dual_regularization
    cdef readonly double dependent_regularization, dependent_power, held_back, inconsistent
    cdef readonly double inconsistent_share, severe_cut, least_stiffening, least_gain, inflated
    cdef readonly double feasible, near_feasible, diverged, reduction, restored, stationary
    cdef readonly double first_damping, damping_decay, damping_growth, least_curvature
    cdef readonly double curvature_shift_growth, near_bound, nudge, first_ray_search
    cdef readonly double ray_search_growth, ray_share, ray_rounding, ray_slope, ray_curvature
    cdef readonly double gap_goal, finest_gap_goal, primal_goal, passing_margin, far, nearly_vanished
    cdef readonly double progress_share, clear_share, hopeless, first_polish, polish_interval
    cdef readonly double polish_goal, trend, plain_ratio, near, stiff_regularization, negligible
    cdef readonly double block_growth, tolerated_gap, tolerated_error, least_weight_in_basis
    cdef readonly double row_preference, push_tolerance, first_arc, shortest_arc, longest_arc
    cdef readonly double arc_growth, arc_cut, fit, least_cosine, homotopy_regularization
    cdef readonly long equilibration_passes, near_steps, cold_steps, centring_steps, row_corrections
    cdef readonly long restart_changes, completion_steps, dual_steps, dual_patience, convex_steps
    cdef readonly long convex_patience, correctors, regularization_tries, drift_steps, raises
    cdef readonly long corrections, stiffer_tries, blocked_steps, filter_resets, window, crawl
    cdef readonly long recentrings, probes, restoration_steps, escapes, inverse_iterations, nudges
    cdef readonly long patience, polish_tries, polish_changes, polish_steps, remembered, block_tries
    cdef readonly long crossover_changes, homotopy_steps, homotopy_corrections
    cdef readonly tuple snaps
