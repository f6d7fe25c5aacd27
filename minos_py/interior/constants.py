"""The constants of the interior-point methods, for the scaled problem.

"WB" marks a value from Wächter and Biegler, "On the implementation of an interior-point filter
line-search algorithm for large-scale nonlinear programming" (2006), with their symbol. A value that
cites no source was chosen by trial on the CUTE and Maros-Mészáros problems.
"""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False, eq=False)
class Constants:
    # Scaling.
    equilibration_passes: int = 6  # each takes the root of what is left
    largest_derivative: float = 100.0  # WB g_max
    least_weight: float = 1e-16  # of the objective
    scale_range: float = 2.0**400  # the square of a scale must not overflow

    # The start.
    first_mu: float = 0.1  # WB mu_0, and the most that mu is ever raised to
    bound_push: float = 0.01  # WB kappa_1: the share of its size that keeps a variable off a bound
    least_margin: float = 1e-10  # for a variable that the rows force onto its bound
    retry_margin: float = 0.1  # where the functions were undefined, perhaps for being near one
    first_product: float = 10.0  # the most, of slack and multiplier: a far bound must not set mu
    largest_first_dual: float = 1e2  # WB lambda_max is 1e3, whose curvature often misleads
    widening: float = 0.01  # of the tolerances, by which bounds give way where there is no interior
    loosest_tolerance: float = 1e-6  # a looser one widens them no further
    forced: float = 100.0  # times the widening: a variable that the rows have forced onto a bound
    least_range: float = 1e3  # times the widening, for a variable that may be widened
    projection_mu: float = 0.01
    near_steps: int = 20  # of a projection from the guess, before Mehrotra's start is tried
    cold_steps: int = 150
    projection_residual: float = 1e-10
    projection_tolerance: float = 0.3  # of the Feasibility tolerance, for nearly dependent rows
    slow_projection: float = 0.1  # the share of its residual that a step leaves on such rows
    centring_steps: int = 10  # on the rows, to bring the complementarity down to ten times mu
    short_projection: float = 0.03  # a step length; the projection fails if a fifth are so short
    row_corrections: int = 6  # least-squares steps back onto the linear rows

    # A restart.
    restart_changes: int = 30  # of the active set, which then cost as much as a barrier run
    warm_distance: float = 0.1  # the error of a saved point that is worth starting from
    warm_mu: float = 1e-2  # times that error
    least_warm_mu: float = 1e-8
    warm_margin: float = 10.0  # times mu
    warm_spread: float = 1e4  # by which a saved multiplier may exceed its central value
    completion_steps: int = 6  # Newton's, for the basic values that a file leaves out
    completion_regularization: float = 1e-9  # the known values leave more rows than unknowns
    completion_residual: float = 1e-11
    degenerate_room: float = 1e-7  # relative: a basic variable this near a bound has no multiplier
    dual_steps: int = 60  # of the linear program for the best duals
    dual_patience: int = 5
    clear_gain: float = 1e-4  # of the objective: that program shows the point is not optimal

    # The KKT system.
    first_threshold: float = 1e-9  # for pivots. It delays few, and a solve that fails raises it
    last_threshold: float = 1e-2
    threshold_growth: float = 300.0
    static_threshold: float = 1e-20  # a quasi-definite matrix needs no pivoting (Vanderbei 1995)
    accurate_solve: float = 1e-7  # a larger relative residual raises the threshold
    usable_solve: float = 1e-5  # and one larger than this raises the regularization
    regularization: float = 1e-10  # the usual one, primal and dual
    solve_tolerance: float = 1e-10  # of iterative refinement
    step_tolerance: float = 1e-10  # the same for a barrier step
    exact_tolerance: float = 1e-12  # and for a step that must land on the rows
    finest_tolerance: float = 1e-14  # and for all that doubles can give

    # Mehrotra's method (1992), with Gondzio's correctors (1996).
    convex_steps: int = 300
    convex_tolerance: float = 1e-8  # of a step's refinement; the polish makes up the rest
    convex_patience: int = 30  # steps without progress, as on an infeasible problem
    convex_progress: float = 0.8
    boxed: float = 1e8  # a narrower range starts at its middle
    start_shift: float = 1.5  # Mehrotra's, times the most negative slack or multiplier
    least_start: float = 1e-2  # of a slack or a multiplier
    far_slack: float = 1e2  # times the point: a bound that stands for none
    fraction: float = 0.995  # of the way to the boundary
    least_centring: float = 1e-6  # of his sigma
    near_least_mu: float = 3.0  # times a floor on mu, where only centring is left to do
    second_order_weight: float = 2.0  # times the predictor's length, for which 1 would be exact
    poor_step: float = 0.1  # of the predictor's length: the second-order term has misled
    correctors: int = 2
    long_step: float = 0.7  # which needs no corrector
    corrector_growth: float = 1.5  # Gondzio's enlarged step is this times the step,
    corrector_increment: float = 0.2  # plus this
    centrality: float = 10.0  # his beta_max, and 1 / beta_min
    corrector_gain: float = 1.05  # in the product of the step lengths, for one to be kept
    least_regularization: float = 1e-18
    regularization_growth: float = 30.0  # after a solve that fails
    regularization_decay: float = 0.03  # while it holds a residual up
    floor_growth: float = 100.0  # of the least regularization, after a solve that fails
    regularization_tries: int = 6
    held_share: float = 0.1  # of a residual, that a regularization may account for
    held_residual: float = 1e-12  # or this share of its terms

    # The barrier parameter.
    least_mu: float = 1e-20
    barrier_tolerance: float = 10.0  # WB kappa_epsilon
    mu_factor: float = 0.2  # WB kappa_mu
    mu_power: float = 1.5  # WB theta_mu
    mu_limit: float = 1e-3  # the least factor: a sudden fall leaves the central path
    most_mu: float = 1e3  # times the first average complementarity, as in IPOPT
    monotone_share: float = 0.8  # of the average, where the monotone rule takes over, as in IPOPT
    gap_share: float = (
        0.03  # of the gap that the residuals leave: the least for mu times the bounds
    )
    negligible_gap: float = 1e-6  # of the objective, which gives no such floor
    dual_scale: float = 100.0  # WB s_max, and also the most that large duals excuse
    residual_rounding: float = 1e-14  # of a row's terms
    drift_steps: int = 8  # over which the objective's gain is held against mu
    large_gain: float = 300.0  # times the barrier terms' distortion, at which mu is raised
    raises: int = 5
    raisable_mu: float = 1e-3
    raised_share: float = 0.1  # of the gain for each bound
    recentring: float = 100.0  # the factor on mu after a failed line search
    saddle_mu: float = 1e-6  # the most, on leaving a saddle point

    # The line search and the filter.
    damping: float = 1e-5  # WB kappa_d
    least_fraction: float = 0.99  # WB tau_min
    least_share: float = 1e-4  # of a slack or a multiplier that a step leaves
    least_slack: float = 1e-20
    multiplier_spread: float = 1e10  # WB kappa_Sigma
    tiny_step: float = 1e-14  # relative; it is taken without a test, as in WB section 3.9
    tiny_dual_step: float = 1e-2
    corrections: int = 4  # WB p_max
    correction_gain: float = 0.99  # WB kappa_soc
    blur: float = 1e-9  # for each row: a violation that is far within the tolerances
    stiffer_tries: int = 3  # with a larger shift, when a search fails at a feasible point
    stiffening: float = 1e3
    short_share: float = 0.02  # of the longest step
    violation_margin: float = 1e-5  # WB gamma_theta
    sufficient_decrease: float = 1e-8  # WB gamma_phi and eta_phi
    slope_power: float = 2.3  # WB s_phi
    violation_power: float = 1.1  # WB s_theta
    step_margin: float = 0.05  # WB gamma_alpha
    most_violation: float = 1e4  # WB theta_max, over the first violation
    small_violation: float = 1e-4  # WB theta_min
    most_rise: float = 1e5  # of the barrier objective in one step, as in IPOPT
    blocked_steps: int = 5  # in a row, after which the filter is reset, as in WB section 3.2
    filter_resets: int = 5
    reset_share: float = 0.1  # of theta_max at a reset
    wild_growth: float = 10.0  # of the violation in one step, past which it is priced,
    wild_violation: float = 1e-3  # if it is also above this
    wild_cost: float = 30.0  # times the gain; the Maratos effect costs about as much as it gains
    absorbed: float = 0.5  # of a slack, that may go to moving a row variable to its activity

    # Inertia correction: WB algorithm IC.
    first_shift: float = 1e-4  # WB delta_w^0
    least_shift: float = 1e-40
    largest_shift: float = 1e30
    shift_decay: float = 3.0  # 1 / kappa_w^-
    shift_growth: float = 8.0  # WB kappa_w^+
    first_shift_growth: float = 100.0  # WB kappa_w^+ bar, also used far above the last shift
    far_shift: float = 1e5
    dual_regularization: float = 1e-12  # always present, so that dependent rows need no retry
    least_dual_regularization: float = 1e-24
    dependent_regularization: float = 1e-8  # WB delta_c bar, times mu to the power
    dependent_power: float = 0.25  # WB kappa_c
    held_back: float = 1e-9  # the relative residual that the dual regularization may leave
    inconsistent: float = 1e-4  # a residual left by the step, which shows that the rows conflict
    inconsistent_share: float = 1e-3
    severe_cut: float = 0.005  # of a step, after which the next model is stiffened
    least_stiffening: float = 1e-6

    # Failures, and restoration.
    window: int = 250  # steps that must show some progress between them
    least_gain: float = 1e-4
    crawl: int = 8  # short steps in a row
    jam_steps: int = 5  # at infeasible points,
    jam: float = 0.1  # whose lengths add up to no more than this
    inflated: float = 1e3  # times the gradient: duals and shifts that feed each other
    recentrings: int = 3
    feasible: float = 1e-10  # a violation that restoration cannot improve on
    near_feasible: float = 10.0  # times the Row tolerance: too little to claim infeasibility
    probes: int = 2  # returns to a stationary violation, before it counts as a minimum
    probe_gain: float = 0.99  # a violation above this share of the least is such a return
    diverged: float = 1e50
    restoration_steps: int = 300
    reduction: float = 0.5  # of the violation; WB kappa_resto is 0.9
    restored_multiplier: float = 1e3  # the most for a bound afterwards, as in IPOPT
    full_reduction: float = 1e-4  # the same, for as long as
    quick_steps: int = 3  # so many steps
    quick_reduction: float = 0.7  # leave no more than this share
    restored: float = 1e-12  # a violation that needs no reduction
    stationary: float = 1e-8  # the gradient of the squares, beside their sum
    gauss_newton_steps: int = 4  # after each step whose Hessian was indefinite
    first_damping: float = 1e-2  # of Levenberg and Marquardt
    least_damping: float = 1e-10
    damping_decay: float = 0.1
    damping_growth: float = 4.0

    # Negative curvature and rays.
    escapes: int = 3
    least_curvature: float = 1e-6
    curvature_shift_growth: float = 4.0  # small, so that inverse iteration converges fast
    inverse_iterations: int = 12
    near_bound: float = 1e-2  # relative: at a final point, further bounds do not count
    nudge: float = 0.1  # of the variables' size, and the factor after an undefined point
    nudges: int = 5
    first_ray_search: float = 1e4  # times the first feasible point
    ray_search_growth: float = 30.0
    ray_share: float = 1e-5  # of the largest move: smaller ones are no part of a ray
    ray_rounding: float = 1e-12
    ray_slope: float = 1e-9  # of its terms
    ray_curvature: float = 1e-7

    # Convergence. Errors here are multiples of what is allowed.
    gap_goal: float = 0.02  # of the Optimality tolerance
    finest_gap_goal: float = 1e-12
    primal_goal: float = 0.1  # of the feasibility tolerances
    plainly_optimal: float = 0.5  # of the goals
    passing_margin: float = 1.01  # unscaling rounds, and the final check must still agree
    far: float = 1e4  # beyond this, only the normwise errors are measured
    wide: float = 100.0  # and beyond this in the gap, while complementarity is still falling
    falling: float = 0.95  # by this factor in a step
    nearly_vanished: float = 0.01  # of the Row tolerance: a row whose terms may all vanish
    progress_share: float = 0.7
    patience: int = 6  # steps without progress, once a point would do
    clear_share: float = 0.01  # of the objective, however small that is: a gain that counts
    hopeless: float = 1e5  # a best point that is not worth polishing

    # The active set, after the indicators of El-Bakry, Tapia and Zhang (1994).
    first_polish: float = 1e-7  # the error at which it is usually plain
    polish_interval: float = 0.01  # the fall in the error before the next try
    polish_tries: int = 3
    polish_changes: int = 3
    polish_goal: float = 1e-4  # beyond the usual goal, since one more Newton step costs little
    polish_steps: int = 10
    trend: float = 10.0  # the fall in complementarity over which a trend is read
    remembered: int = 8  # iterates
    plain_ratio: float = 1e-8  # of slack to multiplier: a bound that is active whatever the trend
    near: float = 1e-3  # relative slack of a bound that may be active
    snaps: tuple[float, ...] = (1e-7, 1e-10)  # failing that, the slacks that are simply closed
    stiff_regularization: float = 1e-7  # for a large factor, instead of pivoting
    negligible: float = 1e-10  # relative: a violation that changes no active set
    block_tries: int = 4  # rounds without a fall in the number of changes
    block_growth: float = 1.5  # in that number, at which the block rule has gone astray
    solve_cost: float = 20.0  # of a refined solve, in a factorization's multiplications per entry
    most_updates: int = 40  # of one factorization; each keeps two vectors
    tolerated_gap: float = 0.8  # of the goal, that reduced costs may keep
    tolerated_error: float = 0.45  # of the Optimality tolerance, for each

    # The crossover (Megiddo 1991).
    crossover_changes: int = 10
    least_weight_in_basis: float = 1e-2  # of a variable near its bound, which would soon leave
    row_preference: float = 1e3  # as in a simplex basis, a row that does not bind is basic
    push_tolerance: float = 1e-12  # of the gradient

    # The homotopy: Allgower and Georg, "Numerical continuation methods" (1990), chapter 6.
    homotopy_steps: int = 180  # each way
    homotopy_corrections: int = 5
    first_arc: float = 0.02
    shortest_arc: float = 1e-6
    longest_arc: float = 1e3
    arc_growth: float = 1.6
    arc_cut: float = 0.4
    fit: float = 1e-3  # of the arc, a correction at which the point is on the curve
    least_cosine: float = 0.8  # between tangents; a sharper turn may be a jump to another branch
    homotopy_regularization: float = 1e-6


INTERIOR = Constants()
