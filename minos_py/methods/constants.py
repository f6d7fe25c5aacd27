"""The constants of the other methods. One that cites no source was chosen by trial on CUTE."""

from dataclasses import dataclass


@dataclass(frozen=True, init=False, repr=False, eq=False)
class Constants:
    least_gain: float = 1e-3  # the share of the objective that a window of iterations must gain

    # rg.
    rg_window: int = 2000  # steepest descent is slow, so its window is long
    rg_window_per_variable: int = 10
    rg_idle_steps: int = 3
    rg_check_frequency: int = 50  # iterations between checks of the row residuals
    rg_rounding_rate: float = 1e-14  # of the fastest: a rate that is only rounding error
    length_growth: float = 100.0  # after a step that was too short to gain anything
    length_cut: float = 1e-3  # and if that did not help
    longest_length: float = 1e30

    # robinson.
    robinson_window: int = 25  # it converges quadratically, or not at all
    elastic_weight: float = 1e4  # the elastics stand in for a phase 1, so must outweigh multipliers
    full_minors: int = 500  # a subproblem that is solved in full; more are added for its size
    robinson_minors_per_variable: int = 10

    # grg.
    grg_window: int = 200
    grg_window_per_variable: int = 5
    grg_idle_steps: int = 8
    grg_failures: int = 4  # two remedies, each tried twice
    exact_search: float = 0.1  # the Linesearch tolerance that conjugate directions need
    least_cosine: float = 1e-3  # of a conjugate direction with the gradient, or it restarts
    swap_frequency: int = 20  # an exchange restarts the conjugate gradients, so they are rare
    least_pivot: float = 1e-6  # for making a row that does not bind basic
    reached: float = 1e-3  # of the aim: a violated row has come to hold
    newton_iterations: int = 12
    newton_aim: float = 1e-4  # of the Row tolerance, so that the line search sees little noise
    newton_acceptable: float = 0.1  # the same, where the aim cannot be met
    chord_iterations: int = 3  # with the old Jacobian, while each cuts the error to `chord_rate`
    chord_rate: float = 0.1
    late_chord_rate: float = 0.01
    newton_rate: float = 0.6  # with a new Jacobian, a slower fall means failure
    newton_exchanges: int = 10  # in one step, plus half the rows
    on_bound: float = 1e-13  # relative: a basic may pass its bound by rounding error
    superbasic_preference: float = 1e4  # a nonbasic is better left on its bound
    correction_reach: float = 3.0  # times the step; a longer one heads for another branch
    least_reach: float = 1e-3  # of the point

    # slp and sqp: the trust region of Nocedal and Wright, algorithm 4.1.
    acceptable: float = 0.01  # shares of the predicted decrease
    poor: float = 0.25
    good: float = 0.75
    radius_cut: float = 0.25  # after a step that raised the merit function
    largest_radius: float = 1e3
    smallest_radius: float = 1e-15  # a step within it changes no variable
    fresh_radius: float = 1e-4  # the least after a remedy
    idle_steps: int = 10
    nearly_feasible: float = 1e-3  # only at such points does the objective count as progress
    rounding_margin: float = 10.0  # times the noise: a predicted decrease that is all rounding
    correction_share: float = 0.1  # of the change in merit, that the rows' curvature must cost
    # Their penalty parameter is steered as by Byrd, Nocedal and Waltz (2008).
    least_penalty: float = 1e-6
    largest_penalty: float = 1e10
    penalty_margin: float = 1.5  # over the least that makes the step a descent direction
    excess_penalty: float = 4.0  # times the multipliers, above which it is halved
    penalty_floor: float = 1e-3  # of the objective's scale
    negligible_violation: float = 1e-3  # of the aim
    steering_rounding: float = 1e-9  # of the violation

    # slp.
    slp_window: int = 500
    slp_primal_tolerance: float = 1e-11  # the last steps are far shorter than the usual one
    slp_dual_aim: float = 0.01  # of the aim
    slp_dual_rounding: float = 1e-12  # of the costs
    widening: float = 1.5  # of the move limit, for a variable that went all the way
    narrowing: float = 0.7  # after a poor step
    narrowest: float = 1e-5  # of the widest limit

    # sqp.
    sqp_window: int = 150
    sqp_minors_per_variable: int = 5
    sqp_aim: float = 0.1  # of the aim, for a quadratic program
    sqp_escapes: int = 3  # from saddle points of one quadratic program
    sqp_row_drift: float = 1e-15  # the merit function would keep any drift of the linear rows


METHODS = Constants()
