"""The constants of the projected Lagrangian method.

They are for the scaled problem, in which each function changes by about 1 as a variable doubles.
A value that cites no source was chosen by trial on the CUTE problems.
"""


class Constants:
    """They are read-only once compiled. A dataclass this size is slow to import."""

    def __init__(self) -> None:
        # Aims, as shares of the tolerances. Aiming inside them makes the objective accurate.
        self.optimality_aim = 0.1
        self.feasibility_aim = 0.003
        self.tightening = 0.1  # of both, when they are met and yet the final check fails

        # Phase 1 and the crash.
        self.phase_one_tolerance = 1e-10  # the functions may be undefined just off the linear rows
        self.close = 1e-3  # of the Feasibility tolerance: a start that needs no phase 1
        self.loosest_tolerance = 1e-6  # a looser one does not excuse a start from phase 1
        self.crash_growth = 1e8  # a triangular basis can be hopelessly ill conditioned
        self.projection_iterations = 100  # the start need only be near the guess, not the nearest
        self.projection_tolerance = 1e-4
        self.projection_scale = 1e-3  # of the gradient of the distance
        self.projection_size = 300  # rows and columns, past which a first call is not projected
        self.few_rows = 30  # exchanges find a basis for these sooner than a factorization of [B S]
        self.least_room = 1e-4  # the weight of a candidate for the basis that is on a bound
        self.preference = 10.0  # for row variables and for columns that the user wants basic

        # Subproblems.
        self.minor_limit = 40  # MINOS's default; two are added for each superbasic
        self.minors_per_major = 10  # plus one for each variable, where all rows are linear
        self.partial_completion = 0.2  # the share of its error that an early subproblem may leave
        self.reach = 1.0  # the relative move after which an early subproblem is linearized again
        self.far = 1e7  # with linear rows, the move after which a run pauses to test for a ray
        self.ceiling = 10.0  # times the allowed violation, at which a subproblem is abandoned
        self.multiplier_limit = 4.0  # in L. Jacobians need stricter pivoting than an LP does
        self.on_limit = 1e-11  # relative distance at which a row counts as on its limit
        self.most_drift = 300.0  # of the scales, before they are renewed
        self.most_rescalings = 10
        self.most_escapes = 10  # from saddle points

        # Penalties: Friedlander and Saunders (2005), with our own rates.
        self.first_penalty = 10.0
        self.largest_penalty = 1e9  # beyond it, rounding error hides the objective
        self.penalty_growth = 10.0  # at a rejection, when the elastic weight falls by as much
        self.penalty_decay = 0.3  # at an acceptance within the Radius of convergence
        self.first_floor = 0.01  # the least penalty, as a share of the first
        self.floor_growth = 4.0  # at a rejection, so that the penalty cannot cycle
        self.least_floor = 1e-3
        self.first_elastic_weight = 10.0
        self.least_elastic_weight = 1e-4
        self.first_allowance = 1.0  # the violation that is accepted
        self.shrinkage = 0.8  # of the allowance at an acceptance
        self.shrinkage_in_descent = 0.95  # the same while the objective falls
        self.allowance_lag = 10.0  # the allowance follows the violation down, at this distance
        self.stationary_share = 0.1  # of the violation: a dual error that leaves only it to improve
        self.most_rejections = 40

        # Termination.
        self.progress_share = 0.9  # an error must fall to this share to count as progress
        self.least_gain = 1e-9  # or the objective by this share
        self.most_idle_majors = 60
        self.most_stalls = 6  # subproblems in a row; a new linearization may free each
        self.near_aim = 1e3  # times the aim: an error that has levelled off here may pass the check
        self.diverged = 1e15  # so far out, a small gradient says nothing
        self.quadratic_rate = 100.0  # a fall in the violation that shows quadratic convergence
        self.visible = 1e-4  # times the Row tolerance: an error that the printed objective shows
        self.restart_violation = 10.0  # times the Row tolerance: such a restart is worth no check
        self.restart_share = 0.01  # of the Row tolerance: a restart that needs no iteration

        # Minor iterations.
        self.fewest_entering = 10  # Multiple price, unless there are more superbasics
        self.entering_share = 0.1  # of the best merit
        self.random_share = 0.01  # the same in a random choice
        self.eagerness = 10.0  # Newton's step copes with far more new superbasics than BFGS's
        self.overshoot = 10.0  # times the longest move, so that a ray's step clearly exceeds it
        self.search_overshoot = 100.0  # the same for an extrapolating line search
        self.check_frequency = 30  # iterations between checks of B and of the row residuals
        self.row_drift = 1e-11  # the relative residual at which the basics are computed again
        self.harmless = 0.01  # of the tolerance: what that may do to the bounds
        self.ray_share = 0.1  # of the objective, that a step along a ray must gain
        self.steady_slope = 0.9  # and the share of the mean slope that must be left at its end
        self.negligible_rate = 1e-9  # of the fastest: a variable that does not follow the ray

        # Stalls of the minor iterations.
        self.window = 1000
        self.idle_newton_steps = 3
        self.idle_quasi_newton_steps = 10  # BFGS learns even from a step that gains nothing
        self.degenerate_steps = 100  # in a row
        self.degenerate_steps_per_variable = 5
        self.cycling_steps = 20  # degenerate ones, after which pricing is random
        self.clear_gain = 1e4  # times the noise; it takes back one failure
        self.most_failures = 3  # one for each remedy
        self.near_enough = 10.0  # times the tolerance: an error that needs no remedy

        # Saddle points.
        self.creeping_steps = 4  # short, with an indefinite Hessian: a saddle is then suspected
        self.creeping_pause = 16  # steps, after a suspicion that came to nothing
        self.most_undecided = 30  # nonbasics without a slope that are tried
        self.least_curvature = 1e-6  # relative to the objective
        self.curved_trials = 12
        self.curved_decrease = 0.05  # a tenth of what the curvature predicts
        self.curved_backtrack = 0.25
        self.curved_noise = 1e3  # times the noise: the least decrease that is worth a trial

        # The path of a step.
        self.ratio_tolerance = 1e-11  # Harris's: a bound may be passed, for a larger pivot
        self.pivot_share = 0.01  # of the largest pivot, that an entering superbasic must have
        self.rounding_rate = 1e-15  # of the fastest: a rate that is only rounding error
        self.on_bound = 1e-14  # relative distance at which a superbasic becomes nonbasic
        self.margin = 1e-10  # by which a bound moves inward if the functions are undefined on it
        self.narrowing = 1e-4  # of that margin, if it costs too much of the objective
        self.many_superbasics = 200  # past which a step is projected onto the bounds
        self.fewest_projected = 10  # fewer are pinned one by one, which is more accurate
        self.projected_descent = 0.01  # the share of its slope that the projected step must keep
        self.rows_per_projected = 10  # with more rows, basics would soon block it anyway
        self.path_work = 30_000_000  # multiplications, after which the functions are evaluated
        self.solve_width = 1000  # the most that a solve with the Hessian costs for one superbasic
        self.swap_work = 3_000_000  # the same for exchanges that improve B
        self.swap_factorizations = 20  # their work is allowed on top of that
        self.swaps_per_superbasic = 4
        self.loosest_swap = 0.9  # each exchange must enlarge the determinant, or they could cycle
        self.least_freedom = 1e-8  # the room of a variable on a bound, in weighing exchanges

        # The line search: Nocedal and Wright, section 3.5, with their two Wolfe constants.
        self.sufficient_decrease = 1e-4
        self.curvature_condition = 0.9
        self.most_trials = 40
        self.patient_trials = 8  # after which any sufficient decrease will do
        self.troubled_trials = 4  # more of them for a tiny gain suggest noise
        self.extrapolation = 5.0
        self.least_share = 0.1  # of the bracket, for an interpolated step
        self.most_share = 0.7
        self.undefined_share = 0.3  # the same where the far end is undefined
        self.narrow_bracket = 1e-3  # of the step
        self.level = 100.0  # times the noise: a predicted decrease that values cannot confirm
        self.noisiest = 1e-8  # the Function precision is never raised beyond this
        self.noise_growth = 30.0  # after a troubled search
        self.noise_jump = 300.0  # after a failed one
        self.plunges = 4  # steps that each halve the objective, after which the search extrapolates
        self.plunge_slope = 0.3  # while this share of the slope is left
        self.least_size = 1e-4  # of a variable, in judging whether a step changes it

        # The reduced Hessian.
        self.newton_dimension = 150  # the Hessian dimension; past it the interior point is faster
        self.quasi_newton_dimension = 700  # past it limited memory is faster
        self.linear_curvature = 1e-10  # assumed along a linear variable, to keep R nonsingular
        self.linear_weight = 1e-3  # the model is exact in linear variables, so they may go further
        self.smallest_radius = 1e-8
        self.largest_radius = 1e4
        self.fresh_radius = 0.1  # the least for a new subproblem
        self.radius_cut = 0.1  # after a step that the search had to shorten
        self.radius_reset = 1e-3  # after a failure
        self.radius_excess = 1.5  # of the squared radius, which needs no further shift
        self.radius_iterations = 8  # of Moré and Sorensen (1983), which usually takes two
        self.most_shifts = 60
        self.shift_growth = 4.0
        self.least_shift = 1e-14  # of the largest curvature: its rounding error
        self.longest_flat_step = 1e8  # times `least_shift`, this limits a step without curvature
        self.outlier = 1e3  # times the mean curvature

        # Feasibility restoration.
        self.restoration_rounds = 20
        self.restoration_iterations = 200  # in a round, and two more for each column
        self.restoration_aim = 1e-3  # of the Row tolerance, and again if that is not enough
        self.level_share = 0.1  # of the root of the Optimality tolerance: a stationary violation
        self.refutation_tolerance = 0.01  # of the violation, for the LP that seeks a better point


MINOS = Constants()
