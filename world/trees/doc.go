// Package trees builds the mesh of a tree from its species and its measures.
//
// An architecture grows a skeleton of limbs and leaf sprays. The skeleton is
// brought to the tree's measures, pruned or broken, and then skinned: limbs
// become tubes and sprays become cards. Last, each vertex learns how much sky
// it sees through the crown. The same Spec always gives the same mesh.
package trees
