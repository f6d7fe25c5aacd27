cimport cython

@cython.final
cdef class Constants:
    cdef readonly double largest_derivative, least_weight, scale_range, first_mu, bound_push
    cdef readonly double least_margin, retry_margin, least_room, largest_first_dual, widening
    cdef readonly double loosest_tolerance, forced, least_range, projection_mu, projection_residual
    cdef readonly double projection_tolerance, slow_projection, short_projection, warm_distance
    cdef readonly double warm_mu, least_warm_mu, warm_margin, warm_spread
    cdef readonly double completion_regularization, completion_residual, degenerate_room
    cdef readonly double clear_gain, first_threshold, last_threshold, threshold_growth
    cdef readonly double static_threshold, accurate_solve, usable_solve, regularization
    cdef readonly double solve_tolerance, step_tolerance, exact_tolerance, finest_tolerance
    cdef readonly double convex_tolerance, convex_progress, boxed, start_shift, least_start
    cdef readonly double far_slack, fraction, least_centring, near_least_mu, second_order_weight
    cdef readonly double poor_step, long_step, corrector_growth, corrector_increment, centrality
    cdef readonly double corrector_gain, least_regularization, regularization_growth
    cdef readonly double regularization_decay, floor_growth, held_share, held_residual, least_mu
    cdef readonly double barrier_tolerance, mu_factor, mu_power, mu_limit, most_mu, monotone_share
    cdef readonly double gap_share, negligible_gap, dual_scale, residual_rounding, large_gain
    cdef readonly double raisable_mu, raised_share, recentring, saddle_mu, damping, least_fraction
    cdef readonly double least_share, least_slack, multiplier_spread, tiny_step, tiny_dual_step
    cdef readonly double correction_gain, blur, stiffening, short_share, violation_margin
    cdef readonly double sufficient_decrease, slope_power, violation_power, step_margin
    cdef readonly double most_violation, small_violation, most_rise, reset_share, wild_growth
    cdef readonly double wild_violation, wild_cost, absorbed, first_shift, least_shift
    cdef readonly double largest_shift, shift_decay, shift_growth, first_shift_growth, far_shift
    cdef readonly double dual_regularization, least_dual_regularization, dependent_regularization
    cdef readonly double dependent_power, held_back, inconsistent, inconsistent_share, severe_cut
    cdef readonly double least_stiffening, least_gain, jam, inflated, feasible, near_feasible
    cdef readonly double probe_gain, diverged, reduction, restored_multiplier, full_reduction
    cdef readonly double quick_reduction, restored, stationary, first_damping, least_damping
    cdef readonly double damping_decay, damping_growth, least_curvature, curvature_shift_growth
    cdef readonly double near_bound, nudge, first_ray_search, ray_search_growth, ray_share
    cdef readonly double ray_rounding, ray_slope, ray_curvature, gap_goal, finest_gap_goal
    cdef readonly double primal_goal, plainly_optimal, passing_margin, far, wide, falling
    cdef readonly double nearly_vanished, progress_share, clear_share, hopeless, first_polish
    cdef readonly double polish_interval, polish_goal, trend, plain_ratio, near
    cdef readonly double stiff_regularization, negligible, block_growth, solve_cost, tolerated_gap
    cdef readonly double tolerated_error, least_weight_in_basis, row_preference, push_tolerance
    cdef readonly double surplus, sample, tiny_objective
    cdef readonly Py_ssize_t small_basis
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
    cdef readonly double push_work, least_push_work, relaxed_share
    cdef readonly double noise_factor, most_noise, cubic_gain, quartic_gain, exponential_gain
    cdef readonly double extended_fraction, usual_size
    cdef readonly tuple snaps, first_products
