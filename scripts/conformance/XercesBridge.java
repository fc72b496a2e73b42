import com.sun.org.apache.xml.internal.security.Init;
import com.sun.org.apache.xml.internal.security.c14n.Canonicalizer;
import java.io.*;
import java.lang.reflect.*;
import java.net.ProxySelector;
import java.net.SocketAddress;
import java.net.URI;
import java.util.*;
import org.apache.xerces.dom.DOMImplementationImpl;
import org.w3c.dom.*;
import org.w3c.dom.bootstrap.DOMImplementationRegistry;
import org.w3c.dom.ls.LSResourceResolver;

/** Lets JavaScript call Xerces-J. The other end, and the description of the protocol, is xerces.ts. */
public class XercesBridge {
  static BufferedReader in;
  static PrintStream out;
  static final List<Object> objects = new ArrayList<>();
  static final Map<Object, String> tokens = new IdentityHashMap<>();
  static final Map<String, Object> callbacks = new HashMap<>();
  static final HexFormat HEX = HexFormat.of();

  /** What cannot be reached from a DOM object. */
  public static class Root {
    public Object getImplementation() {
      return DOMImplementationImpl.getDOMImplementation();
    }

    public Object newRegistry() throws Exception {
      return DOMImplementationRegistry.newInstance();
    }

    /** Xerces has no Canonical XML, so this is the JDK's. */
    public String canonicalize(Node node, String algorithm, String prefixes) throws Exception {
      Init.init();
      var bytes = new ByteArrayOutputStream();
      if (prefixes == null) Canonicalizer.getInstance(algorithm).canonicalizeSubtree(node, bytes);
      else Canonicalizer.getInstance(algorithm).canonicalizeSubtree(node, prefixes, bytes);
      return bytes.toString("UTF-8");
    }
  }

  public static void main(String[] pipes) throws Exception {
    // Xerces would fetch any DTD that a document names.
    ProxySelector.setDefault(new ProxySelector() {
      public List<java.net.Proxy> select(URI uri) {
        if (!"127.0.0.1".equals(uri.getHost())) throw new IllegalStateException("not contacted: " + uri);
        return List.of(java.net.Proxy.NO_PROXY);
      }

      public void connectFailed(URI uri, SocketAddress address, IOException cause) {}
    });
    in = new BufferedReader(new FileReader(pipes[0]));
    out = new PrintStream(new FileOutputStream(pipes[1]), true);
    out.println("return " + encode(new Root()));
    serve();
  }

  /** Answers calls until the other side returns from a callback. */
  static String serve() throws IOException {
    for (String line; (line = in.readLine()) != null; ) {
      String[] words = line.split(" ");
      if (words[0].equals("return")) return words[1];
      if (words[0].equals("throw")) throw new IllegalStateException("the callback threw");
      try {
        Object target = objects.get(Integer.parseInt(words[1]));
        out.println("return " + encode(words[0].equals("members") ? members(target) : invoke(target, words)));
      } catch (Exception exception) {
        Throwable cause = exception instanceof InvocationTargetException ? exception.getCause() : exception;
        out.println("throw " + encode(codeOf(cause)) + " " + encode(cause.toString()));
      }
    }
    System.exit(0);
    return null;
  }

  static Object codeOf(Throwable exception) {
    try {
      return exception.getClass().getField("code").get(exception);
    } catch (ReflectiveOperationException none) {
      return null;
    }
  }

  /** The methods that the standard interfaces of a class declare. */
  static List<Method> methodsOf(Class<?> type) {
    List<Method> methods = new ArrayList<>();
    if (type == null) return methods;
    if (type == Root.class || type.isInterface() && type.getName().startsWith("org.w3c.dom.")) {
      for (Method method : type.getDeclaredMethods()) if (Modifier.isPublic(method.getModifiers())) methods.add(method);
    }
    for (Class<?> each : type.getInterfaces()) methods.addAll(methodsOf(each));
    methods.addAll(methodsOf(type.getSuperclass()));
    return methods;
  }

  static String members(Object target) {
    StringJoiner list = new StringJoiner(" ");
    for (Method method : methodsOf(target.getClass())) list.add(method.getName() + "/" + method.getParameterCount());
    return list.toString();
  }

  static Object invoke(Object target, String[] words) throws Exception {
    for (Method method : methodsOf(target.getClass())) {
      if (!method.getName().equals(words[2])) continue;
      Class<?>[] types = method.getParameterTypes();
      Object[] args = new Object[types.length];
      for (int i = 0; i < args.length; i++) args[i] = decode(i + 3 < words.length ? words[i + 3] : "n", types[i]);
      return method.invoke(target, args);
    }
    throw new NoSuchMethodException(words[2]);
  }

  static String encode(Object value) {
    if (value == null) return "n";
    if (value instanceof Boolean flag) return flag ? "t" : "f";
    if (value instanceof Number) return "i" + value;
    if (value instanceof byte[] bytes) return "b" + HEX.formatHex(bytes);
    if (value instanceof String text) {
      StringBuilder token = new StringBuilder("s");
      for (char unit : text.toCharArray()) token.append(HEX.toHexDigits(unit));
      return token.toString();
    }
    return tokens.computeIfAbsent(value, object -> {
      objects.add(object);
      return "o" + (objects.size() - 1) + ":" + object.getClass().getName();
    });
  }

  static Object decode(String token, Class<?> type) {
    String body = token.substring(1);
    switch (token.charAt(0)) {
      case 't', 'f':
        return token.equals("t");
      case 'i':
        return type == short.class ? (Object) Short.valueOf(body) : (Object) Integer.valueOf(body);
      case 'b':
        return new ByteArrayInputStream(HEX.parseHex(body));
      case 's':
        String text = java.nio.ByteBuffer.wrap(HEX.parseHex(body)).asCharBuffer().toString();
        return type == Reader.class ? new StringReader(text) : text;
      case 'o':
        return objects.get(Integer.parseInt(body));
      case 'c':
        Object callback = callbacks.computeIfAbsent(token, key -> createCallback(key, type));
        tokens.put(callback, token);
        return callback;
      default:
        return type == boolean.class ? false : null;
    }
  }

  static Object createCallback(String token, Class<?> type) {
    if (type == OutputStream.class) {
      return new OutputStream() {
        public void write(int octet) throws IOException {
          write(new byte[] {(byte) octet});
        }

        public void write(byte[] bytes, int from, int length) throws IOException {
          callBack(token, "write", Arrays.copyOfRange(bytes, from, from + length));
        }
      };
    }
    if (type == Writer.class) {
      return new Writer() {
        public void write(char[] units, int from, int length) throws IOException {
          callBack(token, "write", new String(units, from, length));
        }

        public void flush() {}

        public void close() {}
      };
    }
    // setParameter takes any object, so the token tells what it is.
    Class<?> face = token.endsWith(":handleError") ? DOMErrorHandler.class
        : token.endsWith(":resolveResource") ? LSResourceResolver.class
        : type.isInterface() ? type : Serializable.class;
    return Proxy.newProxyInstance(XercesBridge.class.getClassLoader(), new Class<?>[] {face}, (self, method, args) ->
        switch (method.getName()) {
          case "equals" -> self == args[0];
          case "hashCode" -> token.hashCode();
          case "toString" -> token;
          default -> decode(callBack(token, method.getName(), args == null ? new Object[0] : args), method.getReturnType());
        });
  }

  static String callBack(String token, String method, Object... args) throws IOException {
    StringBuilder line = new StringBuilder("call " + token + " " + method);
    for (Object arg : args) line.append(" ").append(encode(arg));
    out.println(line);
    return serve();
  }
}
