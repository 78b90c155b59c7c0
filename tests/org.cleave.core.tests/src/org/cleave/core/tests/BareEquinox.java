package org.cleave.core.tests;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.function.DoubleUnaryOperator;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.ServiceReference;
import org.osgi.framework.launch.Framework;
import org.osgi.framework.launch.FrameworkFactory;

/** Starts a framework with nothing but some bundles, and prints the example client's answer. */
public final class BareEquinox {
  private static final double TONNES = 150;

  private BareEquinox() {}

  /** Takes a folder for the framework's state, and then the bundles' files. */
  public static void main(String[] words) throws BundleException, InterruptedException {
    FrameworkFactory factory = ServiceLoader.load(FrameworkFactory.class).findFirst().orElseThrow();
    Framework framework = factory.newFramework(Map.of(Constants.FRAMEWORK_STORAGE, words[0]));
    framework.start();
    try {
      BundleContext context = framework.getBundleContext();
      List<Bundle> bundles = new ArrayList<>();
      for (String file : List.of(words).subList(1, words.length)) {
        bundles.add(context.installBundle(Path.of(file).toUri().toString()));
      }
      for (Bundle bundle : bundles) {
        bundle.start();
      }
      ServiceReference<DoubleUnaryOperator> client =
          context.getServiceReference(DoubleUnaryOperator.class);
      if (client == null) {
        throw new IllegalStateException("the example client found no solver");
      }
      System.out.println("cost " + Math.round(context.getService(client).applyAsDouble(TONNES)));
    } finally {
      framework.stop();
      framework.waitForStop(0);
    }
  }
}
