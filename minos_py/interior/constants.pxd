cimport cython

@cython.final
cdef class Constants:
    cdef readonly double largest_derivative, least_weight, scale_range, first_mu, bound_push
    cdef readonly double least_margin, retry_margin, largest_first_dual, widening
    cdef readonly double loosest_tolerance, forced, least_range, projection_mu, projection_residual
    cdef readonly double projection_tolerance, slow_projection, short_projection, warm_distance
    cdef readonly double warm_mu, least_warm_mu, warm_margin, warm_spread
    cdef readonly double completion_regularization, completion_residual, degenerate_room
    cdef readonly double clear_gain, first_threshold, last_threshold, threshold_growth
    cdef readonly double static_threshold, accurate_solve, usable_solve, regularization
    cdef readonly double solve_tolerance, step_tolerance, exact_tolerance, finest_tolerance
    cdef readonly double convex_progress, boxed, start_shift, least_start, far_slack, fraction
    cdef readonly double least_centring, near_least_mu, poor_step, long_step, corrector_growth
    cdef readonly double corrector_increment, centrality, corrector_gain, least_regularization
    cdef readonly double regularization_growth, regularization_decay, floor_growth, held_share
    cdef readonly double held_residual, least_mu, barrier_tolerance, mu_factor, mu_power, mu_limit
    cdef readonly double dual_scale, residual_rounding, large_gain, raisable_mu, raised_share
    cdef readonly double recentring, saddle_mu, damping, least_fraction, least_share, least_slack
    cdef readonly double multiplier_spread, tiny_step, tiny_dual_step, correction_gain, blur
    cdef readonly double stiffening, short_share, violation_margin, sufficient_decrease
    cdef readonly double slope_power, violation_power, step_margin, most_violation, small_violation
    cdef readonly double most_rise, reset_share, absorbed, first_shift, least_shift, largest_shift
    cdef readonly double shift_decay, shift_growth, first_shift_growth, far_shift
    cdef readonly double dual_regularization, least_dual_regularization, dependent_regularization
    cdef readonly double dependent_power, held_back, inconsistent, inconsistent_share, severe_cut
    cdef readonly double least_stiffening, least_gain, inflated, feasible, near_feasible
    cdef readonly double probe_gain, diverged, reduction, restored, stationary, first_damping
    cdef readonly double damping_decay, damping_growth, least_curvature, curvature_shift_growth
    cdef readonly double near_bound, nudge, first_ray_search, ray_search_growth, ray_share
    cdef readonly double ray_rounding, ray_slope, ray_curvature, gap_goal, finest_gap_goal
    cdef readonly double primal_goal, passing_margin, far, nearly_vanished, progress_share
    cdef readonly double clear_share, hopeless, first_polish, polish_interval, polish_goal, trend
    cdef readonly double plain_ratio, near, stiff_regularization, negligible, block_growth
    cdef readonly double tolerated_gap, tolerated_error, least_weight_in_basis, row_preference
    cdef readonly double push_tolerance, first_arc, shortest_arc, longest_arc, arc_growth, arc_cut
    cdef readonly double fit, least_cosine, homotopy_regularization
    cdef readonly Py_ssize_t equilibration_passes, near_steps, cold_steps, centring_steps
    cdef readonly Py_ssize_t row_corrections, restart_changes, completion_steps, dual_steps
    cdef readonly Py_ssize_t dual_patience, convex_steps, convex_patience, correctors
    cdef readonly Py_ssize_t regularization_tries, drift_steps, raises, corrections, stiffer_tries
    cdef readonly Py_ssize_t blocked_steps, filter_resets, window, crawl, recentrings, probes
    cdef readonly Py_ssize_t restoration_steps, escapes, inverse_iterations, nudges, patience
    cdef readonly Py_ssize_t polish_tries, polish_changes, polish_steps, remembered, block_tries
    cdef readonly Py_ssize_t crossover_changes, homotopy_steps, homotopy_corrections
    cdef readonly tuple snaps
