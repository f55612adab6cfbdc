"""A control valve: reducing, sustaining or flow-control, or a break-pressure tank."""
