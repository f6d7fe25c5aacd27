"""The constants of the projected Lagrangian method.

They are for the scaled problem, in which each function changes by about 1 as a variable doubles.
A value that cites no source was chosen by trial on the CUTE problems.
"""

from dataclasses import dataclass


@dataclass(frozen=True, repr=False, eq=False)
class Constants:
    # Aims, as shares of the tolerances. Aiming inside them makes the objective accurate.
    optimality_aim: float = 0.1
    feasibility_aim: float = 0.003
    tightening: float = 0.1  # of both, when they are met and yet the final check fails

    # Phase 1 and the crash.
    phase_one_tolerance: float = 1e-10  # the functions may be undefined just off the linear rows
    close: float = 1e-3  # of the Feasibility tolerance: a start that needs no phase 1
    loosest_tolerance: float = 1e-6  # a looser one does not excuse a start from phase 1
    crash_growth: float = 1e8  # a triangular basis can be hopelessly ill conditioned
    projection_iterations: int = 100  # the start need only be near the guess, not the nearest
    projection_tolerance: float = 1e-4
    projection_scale: float = 1e-3  # of the gradient of the distance
    projection_size: int = 300  # rows and columns, past which a first call is not projected
    few_rows: int = 30  # exchanges find a basis for these sooner than a factorization of [B S]
    least_room: float = 1e-4  # the weight of a candidate for the basis that is on a bound
    preference: float = 10.0  # for row variables and for columns that the user wants basic

    # Subproblems.
    minor_limit: int = 40  # MINOS's default; two are added for each superbasic
    minors_per_major: int = 10  # plus one for each variable, where all rows are linear
    partial_completion: float = 0.2  # the share of its error that an early subproblem may leave
    reach: float = 1.0  # the relative move after which an early subproblem is linearized again
    far: float = 1e7  # with linear rows, the move after which a run pauses to test for a ray
    ceiling: float = 10.0  # times the allowed violation, at which a subproblem is abandoned
    multiplier_limit: float = 4.0  # in L. Jacobians need stricter pivoting than an LP does
    on_limit: float = 1e-11  # relative distance at which a row counts as on its limit
    most_drift: float = 300.0  # of the scales, before they are renewed
    most_rescalings: int = 10
    most_escapes: int = 10  # from saddle points

    # Penalties: Friedlander and Saunders (2005), with our own rates.
    first_penalty: float = 10.0
    largest_penalty: float = 1e9  # beyond it, rounding error hides the objective
    penalty_growth: float = 10.0  # at a rejection, when the elastic weight falls by as much
    penalty_decay: float = 0.3  # at an acceptance within the Radius of convergence
    first_floor: float = 0.01  # the least penalty, as a share of the first
    floor_growth: float = 4.0  # at a rejection, so that the penalty cannot cycle
    least_floor: float = 1e-3
    first_elastic_weight: float = 10.0
    least_elastic_weight: float = 1e-4
    first_allowance: float = 1.0  # the violation that is accepted
    shrinkage: float = 0.8  # of the allowance at an acceptance
    shrinkage_in_descent: float = 0.95  # the same while the objective falls
    allowance_lag: float = 10.0  # the allowance follows the violation down, at this distance
    stationary_share: float = 0.1  # of the violation: a dual error that leaves only it to improve
    most_rejections: int = 40

    # Termination.
    progress_share: float = 0.9  # an error must fall to this share to count as progress
    least_gain: float = 1e-9  # or the objective by this share
    most_idle_majors: int = 60
    most_stalls: int = 6  # subproblems in a row; a new linearization may free each
    near_aim: float = 1e3  # times the aim: an error that has levelled off here may pass the check
    diverged: float = 1e15  # so far out, a small gradient says nothing
    quadratic_rate: float = 100.0  # a fall in the violation that shows quadratic convergence
    visible: float = 1e-4  # times the Row tolerance: an error that the printed objective shows
    restart_violation: float = 10.0  # times the Row tolerance: such a restart is not worth a check
    restart_share: float = 0.01  # of the Row tolerance: a restart that needs no iteration

    # Minor iterations.
    fewest_entering: int = 10  # Multiple price, unless there are more superbasics
    entering_share: float = 0.1  # of the best merit
    random_share: float = 0.01  # the same in a random choice
    eagerness: float = 10.0  # Newton's step copes with far more new superbasics than BFGS's
    overshoot: float = 10.0  # times the longest move, so that a ray's step clearly exceeds it
    search_overshoot: float = 100.0  # the same for an extrapolating line search
    check_frequency: int = 30  # iterations between checks of B and of the row residuals
    row_drift: float = 1e-11  # the relative residual at which the basics are computed again
    harmless: float = 0.01  # of the tolerance: what that may do to the bounds
    ray_share: float = 0.1  # of the objective, that a step along a ray must gain
    steady_slope: float = 0.9  # and the share of the mean slope that must be left at its end
    negligible_rate: float = 1e-9  # of the fastest: a variable that does not follow the ray

    # Stalls of the minor iterations.
    window: int = 1000
    idle_newton_steps: int = 3
    idle_quasi_newton_steps: int = 10  # BFGS learns even from a step that gains nothing
    degenerate_steps: int = 100  # in a row
    degenerate_steps_per_variable: int = 5
    cycling_steps: int = 20  # degenerate ones, after which pricing is random
    clear_gain: float = 1e4  # times the noise; it takes back one failure
    most_failures: int = 3  # one for each remedy
    near_enough: float = 10.0  # times the tolerance: an error that needs no remedy

    # Saddle points.
    creeping_steps: int = 4  # short, with an indefinite Hessian: a saddle is then suspected
    creeping_pause: int = 16  # steps, after a suspicion that came to nothing
    most_undecided: int = 30  # nonbasics without a slope that are tried
    least_curvature: float = 1e-6  # relative to the objective
    curved_trials: int = 12
    curved_decrease: float = 0.05  # a tenth of what the curvature predicts
    curved_backtrack: float = 0.25
    curved_noise: float = 1e3  # times the noise: the least decrease that is worth a trial

    # The path of a step.
    ratio_tolerance: float = 1e-11  # Harris's: a bound may be passed, for a larger pivot
    pivot_share: float = 0.01  # of the largest pivot, that an entering superbasic must have
    rounding_rate: float = 1e-15  # of the fastest: a rate that is only rounding error
    on_bound: float = 1e-14  # relative distance at which a superbasic becomes nonbasic
    margin: float = 1e-10  # by which a bound moves inward if the functions are undefined on it
    narrowing: float = 1e-4  # of that margin, if it costs too much of the objective
    many_superbasics: int = 200  # past which a step is projected onto the bounds
    fewest_projected: int = 10  # fewer are pinned one by one, which is more accurate
    projected_descent: float = 0.01  # the share of its slope that the projected step must keep
    rows_per_projected: int = 10  # with more rows, basics would soon block it anyway
    path_work: int = 30_000_000  # multiplications, after which the functions are evaluated
    solve_width: int = 1000  # the most that a solve with the Hessian costs for one superbasic
    swap_work: int = 3_000_000  # the same for exchanges that improve B
    swap_factorizations: int = 20  # their work is allowed on top of that
    swaps_per_superbasic: int = 4
    loosest_swap: float = 0.9  # each exchange must enlarge the determinant, or they could cycle
    least_freedom: float = 1e-8  # the room of a variable on a bound, in weighing exchanges

    # The line search: Nocedal and Wright, section 3.5, with their two Wolfe constants.
    sufficient_decrease: float = 1e-4
    curvature_condition: float = 0.9
    most_trials: int = 40
    patient_trials: int = 8  # after which any sufficient decrease will do
    troubled_trials: int = 4  # more of them for a tiny gain suggest noise
    extrapolation: float = 5.0
    least_share: float = 0.1  # of the bracket, for an interpolated step
    most_share: float = 0.7
    undefined_share: float = 0.3  # the same where the far end is undefined
    narrow_bracket: float = 1e-3  # of the step
    level: float = 100.0  # times the noise: a predicted decrease that values cannot confirm
    noisiest: float = 1e-8  # the Function precision is never raised beyond this
    noise_growth: float = 30.0  # after a troubled search
    noise_jump: float = 300.0  # after a failed one
    plunges: int = 4  # steps that each halve the objective, after which the search extrapolates
    plunge_slope: float = 0.3  # while this share of the slope is left
    least_size: float = 1e-4  # of a variable, in judging whether a step changes it

    # The reduced Hessian.
    newton_dimension: int = 150  # the Hessian dimension; past it the interior point is faster
    quasi_newton_dimension: int = 700  # past it limited memory is faster
    linear_curvature: float = 1e-10  # assumed along a linear variable, to keep R nonsingular
    linear_weight: float = 1e-3  # the model is exact in linear variables, so they may go further
    smallest_radius: float = 1e-8
    largest_radius: float = 1e4
    fresh_radius: float = 0.1  # the least for a new subproblem
    radius_cut: float = 0.1  # after a step that the search had to shorten
    radius_reset: float = 1e-3  # after a failure
    radius_excess: float = 1.5  # of the squared radius, which needs no further shift
    radius_iterations: int = 8  # of Moré and Sorensen (1983), which usually takes two
    most_shifts: int = 60
    shift_growth: float = 4.0
    least_shift: float = 1e-14  # of the largest curvature: its rounding error
    longest_flat_step: float = 1e8  # times `least_shift`, this limits a step without curvature
    outlier: float = 1e3  # times the mean curvature

    # Feasibility restoration.
    restoration_rounds: int = 20
    restoration_iterations: int = 200  # in a round, and two more for each column
    restoration_aim: float = 1e-3  # of the Row tolerance, and again if that is not enough
    level_share: float = 0.1  # of the root of the Optimality tolerance: a stationary violation
    refutation_tolerance: float = 0.01  # of the violation, for the LP that looks for a better point


MINOS = Constants()
