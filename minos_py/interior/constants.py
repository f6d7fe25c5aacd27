"""The constants of the interior-point methods, for the scaled problem.

"WB" marks a value from Wächter and Biegler, "On the implementation of an interior-point filter
line-search algorithm for large-scale nonlinear programming" (2006), with their symbol. A value that
cites no source was chosen by trial on the CUTE and Maros-Mészáros problems.
"""


class Constants:
    """They are read-only once compiled. A dataclass this size is slow to import."""

    def __init__(self) -> None:
        # Scaling.
        self.equilibration_passes = 6  # each takes the root of what is left
        self.largest_derivative = 100.0  # WB g_max
        self.least_weight = 1e-16  # of the objective
        self.tiny_objective = 1e-2  # with its gradient; the regularization then outweighs it
        self.scale_range = 2.0**400  # the square of a scale must not overflow

        # The start.
        self.first_mu = 0.1  # WB mu_0, and the most that mu is ever raised to
        self.bound_push = 0.01  # WB kappa_1: the share of a variable's size kept from a bound
        self.least_margin = 1e-10  # for a variable that the rows force onto its bound
        self.retry_margin = 0.1  # where the functions were undefined, perhaps for being near one
        self.first_products = (1e-4, 10.0)  # of slack and multiplier; between them, the latter is 1
        self.least_room = 1e-8  # of a nonlinear row that starts where it is
        self.largest_first_dual = 1e2  # WB lambda_max is 1e3, whose curvature often misleads
        self.widening = 0.01  # of the tolerances, by which bounds give way if there is no interior
        self.relaxed_share = 1e-5  # of mu: less than the slack of a bound with a large multiplier
        self.loosest_tolerance = 1e-6  # a looser one widens them no further
        self.forced = 100.0  # times the widening: a variable that the rows have forced onto a bound
        self.least_range = 1e3  # times the widening, for a variable that may be widened
        self.projection_mu = 0.01
        self.near_steps = 20  # of a projection from the guess, before Mehrotra's start is tried
        self.cold_steps = 150
        self.projection_residual = 1e-10
        self.projection_tolerance = 0.3  # of the Feasibility tolerance, for nearly dependent rows
        self.slow_projection = 0.1  # the share of its residual that a step leaves on such rows
        self.centring_steps = 10  # on the rows, to bring the complementarity down to ten times mu
        self.short_projection = 0.03  # a step length; the projection fails if a fifth are so short
        self.row_corrections = 6  # least-squares steps back onto the linear rows

        # A restart.
        self.restart_changes = 30  # of the active set, which then cost as much as a barrier run
        self.warm_distance = 0.1  # the error of a saved point that is worth starting from
        self.warm_mu = 1e-2  # times that error
        self.least_warm_mu = 1e-8
        self.warm_margin = 10.0  # times mu
        self.warm_spread = 1e4  # by which a saved multiplier may exceed its central value
        self.completion_steps = 6  # Newton's, for the basic values that a file leaves out
        self.completion_regularization = 1e-9  # the known values leave more rows than unknowns
        self.completion_residual = 1e-11
        self.degenerate_room = 1e-7  # relative: a basic this near a bound has no multiplier
        self.dual_steps = 60  # of the linear program for the best duals
        self.dual_patience = 5
        self.clear_gain = 1e-4  # of the objective: that program shows the point is not optimal

        # The KKT system.
        self.first_threshold = 1e-9  # for pivots. It delays few, and a solve that fails raises it
        self.last_threshold = 1e-2
        self.threshold_growth = 300.0
        self.static_threshold = 1e-20  # a quasi-definite matrix needs no pivoting (Vanderbei 1995)
        self.accurate_solve = 1e-7  # a larger relative residual raises the threshold
        self.usable_solve = 1e-5  # and one larger than this raises the regularization
        self.regularization = 1e-10  # the usual one, primal and dual
        self.solve_tolerance = 1e-10  # of iterative refinement
        self.step_tolerance = 1e-10  # the same for a barrier step
        self.exact_tolerance = 1e-12  # and for a step that must land on the rows
        self.finest_tolerance = 1e-14  # and for all that doubles can give

        # Mehrotra's method (1992), with Gondzio's correctors (1996).
        self.convex_steps = 300
        self.convex_tolerance = 1e-8  # of a step's refinement; the polish makes up the rest
        self.convex_patience = 30  # steps without progress, as on an infeasible problem
        self.convex_progress = 0.8
        self.boxed = 1e8  # a narrower range starts at its middle
        self.start_shift = 1.5  # Mehrotra's, times the most negative slack or multiplier
        self.least_start = 1e-2  # of a slack or a multiplier
        self.far_slack = 1e2  # times the point: a bound that stands for none
        self.fraction = 0.995  # of the way to the boundary
        self.least_centring = 1e-6  # of his sigma
        self.near_least_mu = 3.0  # times a floor on mu, where only centring is left to do
        self.second_order_weight = 2.0  # times the predictor's length, for which 1 would be exact
        self.poor_step = 0.1  # of the predictor's length: the second-order term has misled
        self.correctors = 2
        self.long_step = 0.7  # which needs no corrector
        self.corrector_growth = 1.5  # Gondzio's enlarged step is this times the step,
        self.corrector_increment = 0.2  # plus this
        self.centrality = 10.0  # his beta_max, and 1 / beta_min
        self.corrector_gain = 1.05  # in the product of the step lengths, for one to be kept
        self.usual_size = 100.0  # of a variable, up to which it gets the full regularization
        self.least_regularization = 1e-18
        self.regularization_growth = 30.0  # after a solve that fails
        self.regularization_decay = 0.03  # while it holds a residual up
        self.floor_growth = 100.0  # of the least regularization, after a solve that fails
        self.regularization_tries = 6
        self.held_share = 0.1  # of a residual, that a regularization may account for
        self.held_residual = 1e-12  # or this share of its terms

        # The barrier parameter.
        self.least_mu = 1e-20
        self.barrier_tolerance = 10.0  # WB kappa_epsilon
        self.mu_factor = 0.2  # WB kappa_mu
        self.mu_power = 1.5  # WB theta_mu
        self.mu_limit = 1e-3  # the least factor: a sudden fall leaves the central path
        self.most_mu = 1e3  # times the first average complementarity, as in IPOPT
        self.monotone_share = 0.8  # of the average, where the monotone rule takes over, as in IPOPT
        self.gap_share = 0.03  # of the residuals' gap: the least for mu times the bounds
        self.negligible_gap = 1e-6  # of the objective, which gives no such floor
        self.dual_scale = 100.0  # WB s_max, and also the most that large duals excuse
        self.residual_rounding = 1e-14  # of a row's terms
        self.drift_steps = 8  # over which the objective's gain is held against mu
        self.large_gain = 300.0  # times the barrier terms' distortion, at which mu is raised
        self.raises = 5
        self.raisable_mu = 1e-3
        self.raised_share = 0.1  # of the gain for each bound
        self.recentring = 100.0  # the factor on mu after a failed line search
        self.saddle_mu = 1e-6  # the most, on leaving a saddle point

        # The line search and the filter.
        self.damping = 1e-5  # WB kappa_d
        self.least_fraction = 0.99  # WB tau_min
        self.least_share = 1e-4  # of a slack or a multiplier that a step leaves
        self.least_slack = 1e-20
        self.multiplier_spread = 1e10  # WB kappa_Sigma
        self.tiny_step = 1e-14  # relative; it is taken without a test, as in WB section 3.9
        self.tiny_dual_step = 1e-2
        self.corrections = 4  # WB p_max
        self.correction_gain = 0.99  # WB kappa_soc
        self.blur = 1e-9  # for each row: a violation that is far within the tolerances
        self.stiffer_tries = 3  # with a larger shift, when a search fails at a feasible point
        self.stiffening = 1e3
        self.short_share = 0.02  # of the longest step
        self.violation_margin = 1e-5  # WB gamma_theta
        self.sufficient_decrease = 1e-8  # WB gamma_phi and eta_phi
        self.slope_power = 2.3  # WB s_phi
        self.violation_power = 1.1  # WB s_theta
        self.step_margin = 0.05  # WB gamma_alpha
        self.most_violation = 1e4  # WB theta_max, over the first violation
        self.small_violation = 1e-4  # WB theta_min
        self.most_rise = 1e5  # of the barrier objective in one step, as in IPOPT
        self.blocked_steps = 5  # in a row, after which the filter is reset, as in WB section 3.2
        self.filter_resets = 5
        self.reset_share = 0.1  # of theta_max at a reset
        self.wild_growth = 10.0  # of the violation in one step, past which it is priced,
        self.wild_violation = 1e-3  # if it is also above this
        self.wild_cost = 30.0  # times the gain; the Maratos effect costs about as much as it gains
        self.noise_factor = 10.0  # by which a gain must exceed its slope, to be taken for noise
        self.most_noise = 1e-8  # relative
        self.cubic_gain = 0.56  # of its slope, a Newton step gains 0.5 on x^2 and 0.583 on x^3,
        self.quartic_gain = 0.595  # 0.602 on x^4,
        self.exponential_gain = 0.65  # and 0.632 on exp(x)
        self.extended_fraction = 0.9  # of the way to the boundary, for a step beyond Newton's
        self.absorbed = 0.5  # of a slack, that may go to moving a row variable to its activity

        # Inertia correction: WB algorithm IC.
        self.first_shift = 1e-4  # WB delta_w^0
        self.least_shift = 1e-40
        self.largest_shift = 1e30
        self.shift_decay = 3.0  # 1 / kappa_w^-
        self.shift_growth = 8.0  # WB kappa_w^+
        self.first_shift_growth = 100.0  # WB kappa_w^+ bar, also used far above the last shift
        self.far_shift = 1e5
        self.dual_regularization = 1e-12  # always present, so that dependent rows need no retry
        self.least_dual_regularization = 1e-24
        self.dependent_regularization = 1e-8  # WB delta_c bar, times mu to the power
        self.dependent_power = 0.25  # WB kappa_c
        self.held_back = 1e-9  # the relative residual that the dual regularization may leave
        self.inconsistent = 1e-4  # a residual left by the step, which shows that the rows conflict
        self.inconsistent_share = 1e-3
        self.severe_cut = 0.005  # of a step, after which the next model is stiffened
        self.least_stiffening = 1e-6

        # Failures, and restoration.
        self.window = 250  # steps that must show some progress between them
        self.least_gain = 1e-4
        self.crawl = 8  # short steps in a row
        self.jam_steps = 5  # at infeasible points,
        self.jam = 0.1  # whose lengths add up to no more than this
        self.inflated = 1e3  # times the gradient: duals and shifts that feed each other
        self.recentrings = 3
        self.feasible = 1e-10  # a violation that restoration cannot improve on
        self.near_feasible = 10.0  # times the Row tolerance: too little to claim infeasibility
        self.probes = 2  # returns to a stationary violation, before it counts as a minimum
        self.probe_gain = 0.99  # a violation above this share of the least is such a return
        self.diverged = 1e50
        self.restoration_steps = 300
        self.reduction = 0.5  # of the violation; WB kappa_resto is 0.9
        self.restored_multiplier = 1e3  # the most for a bound afterwards, as in IPOPT
        self.full_reduction = 1e-4  # the same, for as long as
        self.quick_steps = 3  # so many steps
        self.quick_reduction = 0.7  # leave no more than this share
        self.restored = 1e-12  # a violation that needs no reduction
        self.stationary = 1e-8  # the gradient of the squares, beside their sum
        self.gauss_newton_steps = 4  # after each step whose Hessian was indefinite
        self.first_damping = 1e-2  # of Levenberg and Marquardt
        self.least_damping = 1e-10
        self.damping_decay = 0.1
        self.damping_growth = 4.0

        # Negative curvature and rays.
        self.escapes = 3
        self.least_curvature = 1e-6
        self.curvature_shift_growth = 4.0  # small, so that inverse iteration converges fast
        self.inverse_iterations = 12
        self.near_bound = 1e-2  # relative: at a final point, further bounds do not count
        self.nudge = 0.1  # of the variables' size, and the factor after an undefined point
        self.nudges = 5
        self.first_ray_search = 1e4  # times the first feasible point
        self.ray_search_growth = 30.0
        self.ray_share = 1e-5  # of the largest move: smaller ones are no part of a ray
        self.ray_rounding = 1e-12
        self.ray_slope = 1e-9  # of its terms
        self.ray_curvature = 1e-7

        # Convergence. Errors here are multiples of what is allowed.
        self.gap_goal = 0.02  # of the Optimality tolerance
        self.finest_gap_goal = 1e-12
        self.primal_goal = 0.1  # of the feasibility tolerances
        self.plainly_optimal = 0.5  # of the goals
        self.passing_margin = 1.01  # unscaling rounds, and the final check must still agree
        self.far = 1e4  # beyond this, only the normwise errors are measured
        self.wide = 100.0  # and beyond this in the gap, while complementarity is still falling
        self.falling = 0.95  # by this factor in a step
        self.nearly_vanished = 0.01  # of the Row tolerance: a row whose terms may all vanish
        self.progress_share = 0.7
        self.patience = 6  # steps without progress, once a point would do
        self.clear_share = 0.01  # of the objective, however small that is: a gain that counts
        self.hopeless = 1e5  # a best point that is not worth polishing

        # The active set, after the indicators of El-Bakry, Tapia and Zhang (1994).
        self.first_polish = 1e-7  # the error at which it is usually plain
        self.polish_interval = 0.01  # the fall in the error before the next try
        self.polish_tries = 3
        self.polish_changes = 3
        self.polish_goal = 1e-4  # beyond the usual goal, since one more Newton step costs little
        self.polish_steps = 10
        self.trend = 10.0  # the fall in complementarity over which a trend is read
        self.remembered = 8  # iterates
        self.plain_ratio = 1e-8  # of slack to multiplier: a bound that is active whatever the trend
        self.near = 1e-3  # relative slack of a bound that may be active
        self.snaps = (1e-7, 1e-10)  # failing that, the slacks that are simply closed
        self.stiff_regularization = 1e-7  # for a large factor, instead of pivoting
        self.negligible = 1e-10  # relative: a violation that changes no active set
        self.block_tries = 4  # rounds without a fall in the number of changes
        self.block_growth = 1.5  # in that number, at which the block rule has gone astray
        self.solve_cost = 20.0  # of a refined solve, in a factorization's multiplications per entry
        self.most_updates = 40  # of one factorization; each keeps two vectors
        self.tolerated_gap = 0.8  # of the goal, that reduced costs may keep
        self.tolerated_error = 0.45  # of the Optimality tolerance, for each

        # The crossover (Megiddo 1991).
        self.crossover_changes = 10
        self.least_weight_in_basis = 1e-2  # of a variable near its bound, which would soon leave
        self.row_preference = 1e3  # as in a simplex basis, a row that does not bind is basic
        self.surplus = 20.0  # free variables for each row, past which the basis comes from a sample
        self.small_basis = 50  # rows, whose fronts are too small to need one
        self.sample = 10.0  # columns for each row, which leave it none only once in exp(10) times
        self.push_tolerance = 1e-12  # of the gradient
        self.push_work = 200.0  # for each entry of the problem and its factor: a few barrier steps
        self.least_push_work = 2e7  # about 20 ms

        # The homotopy: Allgower and Georg, "Numerical continuation methods" (1990), chapter 6.
        self.homotopy_steps = 180  # each way
        self.homotopy_corrections = 5
        self.first_arc = 0.02
        self.shortest_arc = 1e-6
        self.longest_arc = 1e3
        self.arc_growth = 1.6
        self.arc_cut = 0.4
        self.fit = 1e-3  # of the arc, a correction at which the point is on the curve
        self.least_cosine = 0.8  # between tangents; a sharper turn may be a jump to another branch
        self.homotopy_regularization = 1e-6


INTERIOR = Constants()
