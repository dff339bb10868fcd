module consumer {
    requires dev.epitide.auto;
    requires dev.epitide.io;
}
