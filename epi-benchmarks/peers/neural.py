"""LS-Net and TCN training in PyTorch, in single precision, with and without torch.compile, at the better of one thread and all."""
import os
from functools import partial

import torch
from torch import nn
from torch.nn.utils.parametrizations import weight_norm

from timing import once_compiled, without_vectors

POPULATION = 48_583_000
# A made-up province: confirmed, recovered and suspected cases on 13 days.
PROVINCE = [(5 + 10 * day, day // 3, 20 + 4 * day * (14 - day)) for day in range(13)]


def training(layers, rate, batches, loss_of):
    """Returns the work of one run. Each starts from the same weights in the same tensors, so that none but the first compiles."""
    parameters = [parameter for layer in layers for parameter in layer.parameters()]
    first = [parameter.detach().clone() for parameter in parameters]

    def run():
        for parameter, values in zip(parameters, first):
            parameter.data.copy_(values)
        optimiser = torch.optim.Adam(parameters, rate, fused=True)
        for batch in batches():
            optimiser.zero_grad()
            loss = loss_of(batch)
            loss.backward()
            optimiser.step()
        return loss.item()

    return run


def ls_net(compiled):
    states = torch.tensor([(s, c - r, r) for c, r, s in PROVINCE], dtype=torch.float32)
    windows, targets = states.unfold(0, 3, 1)[:-1].transpose(1, 2).contiguous(), states[3:]
    lstm, head = nn.LSTM(3, 22, batch_first=True), nn.Linear(22, 3)
    t, weights = torch.arange(1.0, 11), torch.tensor([0.1, 0.5, 0.4])

    @compiled
    def loss(_):
        c, a, k = nn.functional.softplus(head(lstm(windows)[0][:, -1])).unbind(1)
        e, i, r = windows[:, -1].unbind(1)
        infections = (POPULATION - e - i - r) * c * torch.exp(-t / a) * (e + k * i) / POPULATION
        step = torch.stack([e + infections - e / 7, i + e / 7 - i / 14, r + i / 14], 1)
        return ((step - targets) ** 2).mean(0) @ weights

    return training([lstm, head], 0.01, lambda: [None] * 500, loss)


class Block(nn.Module):
    def __init__(self, inputs, dilation):
        super().__init__()
        self.body = nn.Sequential(*(layer for channels in (inputs, 64) for layer in (
            nn.ConstantPad1d((dilation, 0), 0), weight_norm(nn.Conv1d(channels, 64, 2, dilation=dilation)),
            nn.ReLU(), nn.Dropout1d(0.05))))
        self.shortcut = nn.Identity() if inputs == 64 else nn.Conv1d(inputs, 64, 1)

    def forward(self, x):
        return (self.body(x) + self.shortcut(x)).relu()


def tcn(count, steps, epochs, batch, compiled):
    windows = 2 * torch.rand(count, 1, steps) - 1
    targets = windows.sum(2)
    body, head = nn.Sequential(Block(1, 1), Block(64, 2), Block(64, 4)), nn.Linear(64, 1)

    @compiled
    def loss(chosen):
        return nn.functional.mse_loss(head(body(windows[chosen])[:, :, -1]), targets[chosen])

    return training([body, head], 1e-3, lambda: (chosen for _ in range(epochs) for chosen in torch.randperm(count).split(batch)), loss)


def at_best_threads(network):
    def timed(compiled, threads):
        torch.compiler.reset()
        torch.set_num_threads(threads)
        torch.manual_seed(1)
        seconds, loss = once_compiled(network(compiled), 5)
        return seconds, f"loss {loss:.3g} at {threads} thread(s)"

    def best(compiled):
        return min(timed(compiled, threads) for threads in {1, os.cpu_count()})

    return {"PyTorch": partial(best, lambda loss: loss), "torch.compile": partial(best, partial(torch.compile, dynamic=False))}


def prepare(inputs):
    rows = (f"2020-02-{day + 1:02},{c},{r},{s}\n" for day, (c, r, s) in enumerate(PROVINCE))
    (inputs / "province.csv").write_text("date,confirmed,recovered,suspected\n" + "".join(rows))
    return {"lsNet": at_best_threads(ls_net),
            "tcnPaper": at_best_threads(partial(tcn, 91, 6, 200, 64)) | without_vectors("tcnPaper"),
            "tcnLarge": at_best_threads(partial(tcn, 1024, 16, 20, 1024)) | without_vectors("tcnLarge")}
