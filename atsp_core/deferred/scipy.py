"""What we call in SciPy. It has a module to itself, as the checks may not use it."""

from typing import TYPE_CHECKING

from atsp_core.deferred import Deferred

if TYPE_CHECKING:
    from scipy.optimize import linear_sum_assignment
    from scipy.sparse import coo_array, csc_array, csr_array, hstack, issparse, vstack
    from scipy.sparse.csgraph import breadth_first_tree, connected_components, dijkstra, shortest_path
    from scipy.spatial import Delaunay, KDTree
    from scipy.spatial.distance import pdist, squareform
else:
    coo_array = Deferred("scipy.sparse:coo_array")
    csc_array = Deferred("scipy.sparse:csc_array")
    csr_array = Deferred("scipy.sparse:csr_array")
    hstack = Deferred("scipy.sparse:hstack")
    issparse = Deferred("scipy.sparse:issparse")
    vstack = Deferred("scipy.sparse:vstack")
    breadth_first_tree = Deferred("scipy.sparse.csgraph:breadth_first_tree")
    connected_components = Deferred("scipy.sparse.csgraph:connected_components")
    dijkstra = Deferred("scipy.sparse.csgraph:dijkstra")
    shortest_path = Deferred("scipy.sparse.csgraph:shortest_path")
    Delaunay = Deferred("scipy.spatial:Delaunay")
    KDTree = Deferred("scipy.spatial:KDTree")
    pdist = Deferred("scipy.spatial.distance:pdist")
    squareform = Deferred("scipy.spatial.distance:squareform")
    linear_sum_assignment = Deferred("scipy.optimize:linear_sum_assignment")
