module consumer {
    requires dev.epitide.compartmental;
}
