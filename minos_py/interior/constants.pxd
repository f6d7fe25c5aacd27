cimport cython

@cython.final
cdef class Constants:
    cdef readonly double largest_derivative, least_weight, scale_range, first_mu, bound_push
    cdef readonly double least_margin, retry_margin, first_product, largest_first_dual, widening
    cdef readonly double loosest_tolerance, forced, least_range, projection_mu, projection_residual
    cdef readonly double projection_tolerance, slow_projection, short_projection, warm_distance
    cdef readonly double warm_mu, least_warm_mu, warm_margin, warm_spread
    cdef readonly double completion_regularization, completion_residual, degenerate_room
    cdef readonly double clear_gain, first_threshold, last_threshold, threshold_growth
    cdef readonly double static_threshold, accurate_solve, usable_solve, regularization
    cdef readonly double solve_tolerance, step_tolerance, exact_tolerance, finest_tolerance
    cdef readonly double convex_progress, boxed, start_shift, least_start, far_slack, fraction
    cdef readonly double least_centring, near_least_mu, second_order_weight, poor_step, long_step
    cdef readonly double corrector_growth, corrector_increment, centrality, corrector_gain
    cdef readonly double least_regularization, regularization_growth, regularization_decay
    cdef readonly double floor_growth, held_share, held_residual, least_mu, barrier_tolerance
    cdef readonly double mu_factor, mu_power, mu_limit, most_mu, monotone_share, gap_share
    cdef readonly double negligible_gap, dual_scale, residual_rounding, large_gain, raisable_mu
    cdef readonly double raised_share, recentring, saddle_mu, damping, least_fraction, least_share
    cdef readonly double least_slack, multiplier_spread, tiny_step, tiny_dual_step, correction_gain
    cdef readonly double blur, stiffening, short_share, violation_margin, sufficient_decrease
    cdef readonly double slope_power, violation_power, step_margin, most_violation, small_violation
    cdef readonly double most_rise, reset_share, wild_growth, wild_violation, wild_cost, absorbed
    cdef readonly double first_shift, least_shift, largest_shift, shift_decay, shift_growth
    cdef readonly double first_shift_growth, far_shift, dual_regularization
    cdef readonly double least_dual_regularization, dependent_regularization, dependent_power
    cdef readonly double held_back, inconsistent, inconsistent_share, severe_cut, least_stiffening
    cdef readonly double least_gain, jam, inflated, feasible, near_feasible, probe_gain, diverged
    cdef readonly double reduction, restored_multiplier, full_reduction, quick_reduction, restored
    cdef readonly double stationary, first_damping, least_damping, damping_decay, damping_growth
    cdef readonly double least_curvature, curvature_shift_growth, near_bound, nudge
    cdef readonly double first_ray_search, ray_search_growth, ray_share, ray_rounding, ray_slope
    cdef readonly double ray_curvature, gap_goal, finest_gap_goal, primal_goal, passing_margin, far
    cdef readonly double nearly_vanished, progress_share, clear_share, hopeless, first_polish
    cdef readonly double polish_interval, polish_goal, trend, plain_ratio, near
    cdef readonly double stiff_regularization, negligible, block_growth, solve_cost, tolerated_gap
    cdef readonly double tolerated_error, least_weight_in_basis, row_preference, push_tolerance
    cdef readonly double first_arc, shortest_arc, longest_arc, arc_growth, arc_cut, fit
    cdef readonly double least_cosine, homotopy_regularization
    cdef readonly Py_ssize_t equilibration_passes, near_steps, cold_steps, centring_steps
    cdef readonly Py_ssize_t row_corrections, restart_changes, completion_steps, dual_steps
    cdef readonly Py_ssize_t dual_patience, convex_steps, convex_patience, correctors
    cdef readonly Py_ssize_t regularization_tries, drift_steps, raises, corrections, stiffer_tries
    cdef readonly Py_ssize_t blocked_steps, filter_resets, window, crawl, jam_steps, recentrings
    cdef readonly Py_ssize_t probes, restoration_steps, quick_steps, gauss_newton_steps, escapes
    cdef readonly Py_ssize_t inverse_iterations, nudges, patience, polish_tries, polish_changes
    cdef readonly Py_ssize_t polish_steps, remembered, block_tries, most_updates, crossover_changes
    cdef readonly Py_ssize_t homotopy_steps, homotopy_corrections
    cdef readonly tuple snaps
