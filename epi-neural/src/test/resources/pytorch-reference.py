"""Writes pytorch-reference.json: outputs and gradients on fixed weights. Run it here with Debian's python3-torch."""
import json

import torch
from torch import nn
from torch.nn.utils import weight_norm

torch.manual_seed(1)
torch.set_default_dtype(torch.float64)
BATCH, STEPS, FEATURES, UNITS = 2, 6, 2, 3


def matrix(tensor):
    """Epitide's layout: a column for each output, and a row for each tap and input."""
    if tensor.dim() == 3 and tensor.shape[1:] != (1, 1):
        return tensor.permute(2, 1, 0).reshape(-1, tensor.shape[0]).tolist()
    return tensor.T.tolist() if tensor.dim() == 2 else [tensor.flatten().tolist()]


def case(parameters, forward):
    x = torch.randn(BATCH, STEPS, FEATURES, requires_grad=True)
    output = forward(x).transpose(0, 1).reshape(-1, UNITS)
    targets = torch.randn(output.shape)
    nn.functional.mse_loss(output, targets).backward()
    return {"input": x.reshape(BATCH, -1).tolist(), "inputGradient": x.grad.reshape(BATCH, -1).tolist(),
            "targets": targets.tolist(), "output": output.tolist(),
            "weights": [matrix(p) for p in parameters], "gradients": [matrix(p.grad) for p in parameters]}


def lstm():
    layer = nn.LSTM(FEATURES, UNITS, batch_first=True)
    nn.init.zeros_(layer.bias_hh_l0)
    return case([layer.weight_ih_l0, layer.bias_ih_l0, layer.weight_hh_l0], lambda x: layer(x)[0])


def tcn():
    convolutions = [weight_norm(nn.Conv1d(inputs, UNITS, 2, dilation=dilation))
                    for inputs, dilation in [(FEATURES, 1), (UNITS, 1), (UNITS, 2), (UNITS, 2)]]
    shortcut = nn.Conv1d(FEATURES, UNITS, 1)
    parameters = [p for c in convolutions for p in (c.weight_v, c.weight_g, c.bias)]
    for convolution in convolutions:
        nn.init.uniform_(convolution.weight_g, 0.5, 1.5)

    def block(x, pair, residual):
        for convolution in pair:
            x = convolution(nn.functional.pad(x, (convolution.dilation[0], 0))).relu()
        return (x + residual).relu()

    def forward(x):
        first = block(x.transpose(1, 2), convolutions[:2], shortcut(x.transpose(1, 2)))
        return block(first, convolutions[2:], first).transpose(1, 2)

    return case(parameters[:6] + [shortcut.weight, shortcut.bias] + parameters[6:], forward)


def adamw():
    """Five clipped steps toward 3 from the weights 1 and -2."""
    weights = torch.tensor([1.0, -2.0], requires_grad=True)
    optimiser = torch.optim.AdamW([weights], lr=0.1, weight_decay=0.2)
    for _ in range(5):
        optimiser.zero_grad()
        ((weights - 3) ** 2).mean().backward()
        nn.utils.clip_grad_norm_([weights], 5)
        optimiser.step()
    return weights.tolist()


with open("pytorch-reference.json", "w") as file:
    json.dump({"lstm": lstm(), "tcn": tcn(), "adamw": adamw()}, file, separators=(",", ":"))
