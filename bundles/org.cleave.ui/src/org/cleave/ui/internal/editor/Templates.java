package org.cleave.ui.internal.editor;

import java.io.IOException;
import java.util.stream.Stream;
import org.cleave.ui.internal.CleavePlugin;
import org.eclipse.core.runtime.ILog;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.templates.DocumentTemplateContext;
import org.eclipse.jface.text.templates.GlobalTemplateVariables;
import org.eclipse.jface.text.templates.TemplateContext;
import org.eclipse.jface.text.templates.TemplateContextType;
import org.eclipse.jface.text.templates.TemplateProposal;
import org.eclipse.jface.text.templates.persistence.TemplateStore;
import org.eclipse.text.templates.ContextTypeRegistry;
import org.eclipse.ui.editors.text.templates.ContributionContextTypeRegistry;
import org.eclipse.ui.editors.text.templates.ContributionTemplateStore;
import org.eclipse.ui.texteditor.templates.TemplatePreferencePage;

/** The statements with blanks that completion offers, and the page on which users change them. */
public final class Templates extends TemplatePreferencePage {
  private static final String CONTEXT = "org.cleave.ui.templates.model";

  /** Loads them on first use. */
  private static final class Shared {
    static final ContributionContextTypeRegistry TYPES = new ContributionContextTypeRegistry();
    static final TemplateStore STORE =
        new ContributionTemplateStore(TYPES, CleavePlugin.get().getPreferenceStore(), "templates");

    static {
      TYPES.addContextType(CONTEXT);
      contextType(TYPES).addResolver(new GlobalTemplateVariables.Cursor());
      try {
        STORE.load();
      } catch (IOException e) {
        ILog.of(Templates.class).error("Cannot load the templates", e);
      }
    }
  }

  public Templates() {
    setPreferenceStore(CleavePlugin.get().getPreferenceStore());
    setTemplateStore(Shared.STORE);
    setContextTypeRegistry(Shared.TYPES);
  }

  /** Offers the templates whose names begin with what is typed between two offsets. */
  static Stream<ICompletionProposal> proposals(IDocument document, int start, String typed) {
    TemplateContext context =
        new DocumentTemplateContext(contextType(Shared.TYPES), document, start, typed.length());
    return Stream.of(Shared.STORE.getTemplates(CONTEXT))
        .filter(template -> template.getName().regionMatches(true, 0, typed, 0, typed.length()))
        .map(
            template ->
                new TemplateProposal(template, context, new Region(start, typed.length()), null));
  }

  private static TemplateContextType contextType(ContextTypeRegistry types) {
    return types.getContextType(CONTEXT);
  }

  @Override
  protected boolean isShowFormatterSetting() {
    return false;
  }
}
