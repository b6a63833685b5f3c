//! The approximation algorithms of the paper, and the baselines that they are compared with.
