"""Large inputs that share most of their parts."""

import sympy
from sympy import Matrix, cos, pi, sin, symbols


def mass_matrix(joints):
    """Of an arm with a point mass at the end of each link, and its symbols."""
    q, a, m = (symbols(f"{letter}1:{joints + 1}") for letter in "qam")
    pose, mass = sympy.eye(4), sympy.zeros(joints)
    for k in range(joints):
        twist = pi / 2 if k % 3 == 0 else 0
        c, s, ct, st = cos(q[k]), sin(q[k]), cos(twist), sin(twist)
        pose *= Matrix(
            [
                [c, -s * ct, s * st, a[k] * c],
                [s, c * ct, -c * st, a[k] * s],
                [0, st, ct, 0],
                [0, 0, 0, 1],
            ]
        )
        velocity = pose[:3, 3].jacobian(q)
        mass += m[k] * velocity.T * velocity
    return mass, [*q, *a, *m]


def tower(x, y, levels):
    """Each level uses the one before twice."""
    for _ in range(levels):
        x = sin(x) + y * cos(x)
    return x
