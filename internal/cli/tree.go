package cli

import "errors"

type treeCmd struct{}

func (*treeCmd) Run(*Env) error { return errors.ErrUnsupported }
