"""The constants of the interior-point method for linear programs, for the scaled problem.

A value that cites no source was chosen by trial on the Netlib, Kennington and Mészáros problems.
"""

from typing import NamedTuple


class Constants(NamedTuple):
    # What a step costs, in the units of the simplex method's counted work.
    factor_cost: float = 0.05  # for a multiplication of the factorization, which BLAS does
    entry_cost: float = 15.0  # for an entry of the factor: its assembly and the solves
    product_cost: float = 1.5  # for a multiplication in forming the normal equations
    nonzero_cost: float = 10.0  # for an entry of A
    variable_cost: float = 50.0  # for a row or a column
    iteration_cost: float = 1.2  # of conjugate gradients, for each entry, row and column
    step_cost: float = 3e5  # for the interpreter
    setup_steps: float = 20.0  # steps with a free factor, for the layout and the crossover
    expected_steps: int = 30

    # The form of the Newton equations.
    long_column: int = 40  # entries; a shorter column causes little fill
    dense_ratio: float = 10.0  # times the mean length: a long column that is kept apart
    formed_products: float = 30.0  # for each entry of A, up to which A A' is formed to analyse it
    augmented_trial: float = 3.0  # times the least cost of a step, for another analysis to pay
    clear_saving: float = 0.7  # of the cost, for a form that is less stable

    # The factorization and the solves.
    diagonal_lift: float = 1e-15  # relative; it keeps rounding from making a pivot negative
    tiny_pivot: float = 1e-16  # of its diagonal entry: the row depends on others, and is skipped
    regularization: float = 1e-20  # only to keep the weights finite
    quasi_definite: float = 1e-9  # the dual regularization, if a row may precede its columns
    free_reach: float = 100.0  # times its size: how far a free variable acts as if from a bound
    solve_tolerance: float = 1e-8  # the backward error of a solve with kept columns
    residual_share: float = 0.01  # of the residual that a step should remove, it may leave
    largest_size: float = 100.0  # of the point: a huge variable must not excuse the other rows
    iterative_tolerance: float = 1e-4  # relative; what is left only adds to the rows' residual
    least_iterations: int = 50  # that conjugate gradients must be allowed, to be worth a try
    refinements: int = 4
    refinement_gain: float = 0.5  # the factor on the error, for another to be tried

    # The steps.
    fraction: float = 0.995  # of the way to the boundary
    least_centring: float = 1e-6  # of Mehrotra's sigma
    least_second_order: float = 0.45  # the weight of his corrector
    least_corrector: float = 0.25  # the weight of one of Gondzio's
    enlargement: float = 0.35  # of the step length, at which such a corrector aims
    long_step: float = 0.9  # which needs no corrector
    corrector_gain: float = 1.01  # in the product of the step lengths, for another to be tried
    least_correctors: int = 2
    correctors_per_ratio: float = 3.0  # of the costs of a factorization and of the solves
    most_correctors: int = 5

    # The end. Errors are relative.
    tolerance: float = 1e-8
    clear_ratio: float = 1e3  # of slack and multiplier, which shows whether a bound is active
    few_in_doubt: int = 10  # bounds that fall short of it, and are left to the simplex method
    usable_error: float = 1e-4  # a run that stalls here still gives the crossover a good start
    progress: float = 0.9  # the factor on the least error that counts as progress
    patience: int = 20  # steps without it, as on an infeasible problem
    near_error: float = 1e-6
    near_patience: int = 3  # the same below that error, where rounding is the likely cause
    divergence: float = 1e8  # times the first complementarity
    most_steps: int = 300

    # The crossover.
    least_weight: float = 1e-6  # of a candidate for the basis
    singularities: tuple[float, ...] = (1e-4, 1e-2)  # for a first guess and a warier second one
    smallest_pivot: float = 1e-5  # the simplex method mends what a smaller entry lets through
    push_tolerance: float = 1e-9  # on the sign of a multiplier


LINEAR = Constants()
