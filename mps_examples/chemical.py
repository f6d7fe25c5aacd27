"""Chemical equilibrium: the mixture with the least Gibbs free energy.

The data are from White, Johnson and Dantzig (1958): hydrazine and oxygen at 3500 K and 750 psi.
"""

import numpy as np

# H, H2, H2O, N, N2, NH, NO, O, O2, OH
ENERGY = np.array(
    [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.100, -10.708, -26.662, -22.179]
)


def funobj(moles: np.ndarray) -> float:
    return moles @ (ENERGY + np.log(moles / moles.sum()))
